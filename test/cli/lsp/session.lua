-- A session in Neovim, which prints what it saw as JSON. The manual's setup has been loaded.
local seen = {}

local function wait(what, ready)
  assert(vim.wait(60000, ready, 10), 'Waited in vain for ' .. what)
end

local function findings()
  local found = vim.diagnostic.get(0)
  table.sort(found, function(a, b) return a.lnum < b.lnum end)
  return vim.tbl_map(function(d) return vim.api.nvim_buf_get_text(0, d.lnum, d.col, d.end_lnum, d.end_col, {})[1] .. ': ' .. d.message end, found)
end

local function go(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\C\\V' .. text, 'c') > 0, text)
end

local function ask(method, more)
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), more or {})
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000))
  return answer.result or answer.err or answer.error
end

local function session()
  vim.cmd.edit('main.bqn')
  local main = vim.api.nvim_get_current_buf()
  wait('findings', function() return #vim.diagnostic.get(0) == 2 end)
  seen.opened = findings()
  vim.api.nvim_buf_set_lines(0, 2, 4, true, { 'G ← {𝕩 + Sum table}' })
  wait('no findings', function() return #vim.diagnostic.get(0) == 0 end)

  go('Sum table')
  seen.hover = ask('hover').contents.value
  seen.references = #ask('references', { context = { includeDeclaration = true } })
  seen.symbols = vim.tbl_map(function(symbol) return symbol.name end, ask('documentSymbol'))
  seen.refusal = ask('rename', { newName = 'table' }).message
  vim.lsp.semantic_tokens.force_refresh(0)
  wait('colours', function() return (vim.lsp.semantic_tokens.get_at_pos() or {})[1] end)
  seen.colour = vim.lsp.semantic_tokens.get_at_pos()[1].type

  vim.lsp.buf.rename('total')
  wait('the rename', function() return vim.fn.search('Total', 'n') > 0 end)
  go('Total table')
  vim.lsp.buf.definition()
  wait('the definition', function() return vim.api.nvim_get_current_buf() ~= main end)
  seen.definition = { vim.fn.expand('%:t'), vim.fn.line('.'), vim.fn.getline('.') }

  -- An edit that is not saved reaches the file that imports this one.
  vim.api.nvim_set_current_line('Other ⇐ +´')
  vim.api.nvim_set_current_buf(main)
  wait('the importer', function() return #vim.diagnostic.get(0) == 1 end)
  seen.importer = findings()

  vim.api.nvim_buf_set_lines(0, -1, -1, true, { '"𝕩" ∾ \\range 3' })
  go(' 3')
  vim.lsp.util.apply_text_edits({ ask('completion').items[1].textEdit }, main, 'utf-16')
  seen.text = vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

local ok, problem = pcall(session)
io.stdout:write(vim.json.encode(ok and seen or { problem = problem, seen = seen }))
vim.cmd('qall!')
