// The server under a real client, set up as the manual says.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { root } from '../../support/project.ts';

const version = /^NVIM v(\d+)\.(\d+)/.exec(spawnSync('nvim', ['--version'], { encoding: 'utf8' }).stdout ?? '');

export const hasNeovim = !!version && (+version[1] > 0 || +version[2] >= 11);

/** `project` has bqn2js installed. */
export async function editInNeovim(project) {
  project.write({
    'init.lua': /```lua\n([^]*?)```/.exec(readFileSync(join(root, 'docs/editors.md'), 'utf8'))[1],
    'lib é/sums.bqn': '# Adds up.\r\n# @type {(x: Float64Array) => number}\r\nSum ⇐ +´\r\n',
    'main.bqn': '⟨Sum⟩ ← •Import "lib é/sums.bqn"\ntable ← ↕4\nG ← {𝕩 + Sum tabel}\nH ← {𝕩\n',
  });
  for (const name of ['CONFIG', 'DATA', 'STATE', 'CACHE']) project.env[`XDG_${name}_HOME`] = project.path('.nvim');
  const session = `luafile ${join(root, 'test/cli/lsp/session.lua').replaceAll(' ', '\\ ')}`;
  const seen = JSON.parse(await project.output('nvim', '--headless', '-n', '-u', 'init.lua', '-c', session));
  expect(seen).toEqual({
    opened: ['tabel: Undefined name tabel. Did you mean table?', '{: Unclosed {: there is no } to end it'],
    hover: expect.stringMatching(/^Sum: function\n\nAdds up\.\n@type.*\n\nSum is a nest of 1 loop/),
    references: 3,
    symbols: ['Sum', 'table', 'G'],
    refusal: expect.stringContaining('table would clash'),
    colour: 'function',
    definition: ['sums.bqn', 3, 'Total ⇐ +´'],
    importer: ['Total: The namespace has no field Total'],
    text: ['⟨Total⟩ ← •Import "lib é/sums.bqn"', 'table ← ↕4', 'G ← {𝕩 + Total table}', '"𝕩" ∾ ↕ 3'],
  });
}
