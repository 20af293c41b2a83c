// Markdown tables. A figure that is undefined, or computed from one that is, belongs to something absent.

function show(cell) {
  if (typeof cell === 'string') return cell.replaceAll('|', '\\|');
  return Number.isFinite(cell)
    ? Number(cell.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 })
    : 'absent';
}

export const geomean = (numbers) => Math.exp(numbers.reduce((sum, x) => sum + Math.log(x), 0) / numbers.length);

/** A last row for `rows`, with the geometric mean of each of these columns. */
export const meanRow = (label, rows, columns) =>
  rows[0].map((_, i) => (columns.includes(i) ? geomean(rows.map((row) => row[i])) : i ? '' : `**${label}**`));

export function printTable(title, head, rows) {
  const cells = [head, ...rows].map((row) => row.map(show));
  const widths = head.map((_, i) => Math.max(4, ...cells.map((row) => row[i].length)));
  const line = (row) =>
    `| ${row.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join(' | ')} |`;
  const rule = line(widths.map((width, i) => '-'.repeat(width - 1) + (i ? ':' : '-')));
  console.log(['', `### ${title}`, '', line(cells[0]), rule, ...cells.slice(1).map(line)].join('\n'));
}
