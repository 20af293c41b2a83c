// •Fmt: a value is drawn as a rectangle of text, and an array is a framed table of its elements' rectangles.
import { items } from '../arrays/elements.ts';
import { newValues } from '../arrays/make.ts';
import { fail } from '../values/errors.ts';
import { normalizeName } from '../values/namespaces.ts';
import { isArray, type Arr, type Shape, type Value } from '../values/types.ts';
import { formatChar, formatCompound, formatNumber, formatString, textOf } from './atoms.ts';

/** Lines that all have this width in code points. A line feed inside a string counts as any other character. */
interface Lines {
  readonly width: number;
  readonly lines: string[];
}

/** A string is one line, with a code unit for each character. */
type Picture = string | Lines;

/** Each level adds a frame, so the text grows with the square of the depth: to 32 million characters here. */
const MAX_LEVELS = 2000;

const line = (text: string): Picture =>
  /[\ud800-\udbff]/.test(text) ? { width: [...text].length, lines: [text] } : text;

const widthOf = (picture: Picture): number => (typeof picture === 'string' ? picture.length : picture.width);

const heightOf = (picture: Picture): number => (typeof picture === 'string' ? 1 : picture.lines.length);

const linesOf = (picture: Picture): string[] => (typeof picture === 'string' ? [picture] : picture.lines);

const spaces = (count: number): string => ' '.repeat(Math.max(count, 0));

export const format = (x: Value): string => (isArray(x) ? linesOf(draw(x)).join('\n') : formatAtom(x));

function formatAtom(x: Exclude<Value, Arr>): string {
  if (typeof x === 'number') return formatNumber(x);
  if (typeof x === 'string') return formatChar(x);
  if (typeof x === 'object') return `{${x.names.map(normalizeName).join('‿')}⇐}`;
  const name = x.glyph ?? x.system ?? formatCompound(x, formatOperand);
  return name ?? `(${x.operands ? `${x.operands}-modifier` : 'function'} block)`;
}

function formatOperand(x: Value): string {
  const lines = linesOf(draw(x));
  return lines.length > 1 ? '*array*' : lines[0];
}

function draw(x: Value, levels = MAX_LEVELS): Picture {
  if (!isArray(x)) return line(formatAtom(x));
  if (!levels) fail('•Fmt: arrays nest too deeply');
  const { shape } = x;
  const rank = shape.length;
  if (!x.size) return drawEmpty(shape);
  const columns = shape[rank - 1] ?? 1;
  const text = textOf(x);
  if (text) return rank === 1 ? line(formatString(text)) : drawText(text, shape, columns);
  const values = items(x);
  const cells = values.map((value) => (typeof value === 'number' ? formatNumber(value) : draw(value, levels - 1)));
  if (rank === 1 && cells.every((cell) => heightOf(cell) === 1)) {
    const row = cells.map((cell) => (typeof cell === 'string' ? cell : cell.lines[0])).join(' ');
    // Brackets nest two deep at most, and those inside strings count too.
    let depth = 0;
    if (!row.match(/[⟨⟩]/g)?.some((bracket) => (depth += bracket === '⟨' ? 1 : -1) > 1)) return line(`⟨ ${row} ⟩`);
  }

  const widths: number[] = [];
  for (let column = 0; column < columns; column++) {
    let numbers = true;
    for (let i = column; i < cells.length; i += columns) numbers &&= typeof values[i] === 'number';
    if (numbers) alignNumbers(cells as string[], column, columns);
    let widest = 0;
    for (let i = column; i < cells.length; i += columns) widest = Math.max(widest, widthOf(cells[i]));
    widths.push(widest);
  }
  const width = widths.reduce((sum, next) => sum + next + 1, 1);
  return frame(shape, width, cells.length / columns, (row) => {
    const lines: string[] = [];
    for (let y = 0, height = 1; y < height; y++) {
      const parts = [''];
      for (let i = 0; i < columns; i++) {
        const cell = cells[row * columns + i];
        const text = typeof cell === 'string' ? (y ? undefined : cell) : cell.lines[y];
        parts.push(text === undefined ? spaces(widths[i]) : text + spaces(widths[i] - widthOf(cell)));
        height = Math.max(height, heightOf(cell));
      }
      parts.push('');
      lines.push(parts.join(' '));
    }
    return lines;
  });
}

function drawEmpty(shape: Shape): Picture {
  if (shape.length !== 2 || shape[1]) return line(shape.length > 1 ? `↕${shape.map(formatNumber).join('‿')}` : '⟨⟩');
  const blanks = newValues(shape[0]).fill('  ').slice(1) as string[];
  return { width: 2, lines: shape[0] ? ['┌┐', '╵ ', ...blanks, ' ┘'] : ['┌┐', '└┘'] };
}

function drawText(text: string, shape: Shape, columns: number): Picture {
  const chars = [...text].map((c) =>
    c < ' ' ? String.fromCharCode(0x2400 + c.charCodeAt(0)) : c === '\x7f' ? '␡' : c,
  );
  const quote = shape.length ? '"' : "'";
  const rows = chars.length / columns;
  return frame(shape, columns + 2, rows, (row, gap) => [
    (row ? (gap ? '·' : ' ') : quote) +
      chars.slice(row * columns, (row + 1) * columns).join('') +
      (row + 1 < rows ? ' ' : quote),
  ]);
}

const lengthBefore = (mark: string, text: string): number => (text.includes(mark) ? text.indexOf(mark) : text.length);

/** Aligns a column of numbers at the decimal point if all have the same exponent, and otherwise at the right. */
function alignNumbers(cells: string[], column: number, columns: number): void {
  const exponentOf = (text: string): string => text.slice(lengthBefore('e', text));
  let alike = true;
  for (let i = column; i < cells.length; i += columns) alike &&= exponentOf(cells[i]) === exponentOf(cells[column]);
  const headOf = (text: string): number => (alike ? lengthBefore('.', text) : text.length);
  let longest = 0;
  for (let i = column; i < cells.length; i += columns) longest = Math.max(longest, headOf(cells[i]));
  for (let i = column; i < cells.length; i += columns) cells[i] = spaces(longest - headOf(cells[i])) + cells[i];
}

/** Stacks rows between corners that show the rank, with a blank line for each higher axis that ends above a row. */
function frame(shape: Shape, width: number, rows: number, drawRow: (row: number, gap: boolean) => string[]): Picture {
  const rank = shape.length;
  const top = `┌${rank > 5 ? rank : rank ? '─' : '·'}`;
  const lines = [top.padEnd(width + 2)];
  for (let row = 0; row < rows; row++) {
    let axis = rank - 2;
    for (let step = 1; row && axis > 0 && row % (step *= shape[axis]) === 0; axis--) lines.push(spaces(width + 2));
    for (const text of drawRow(row, axis < rank - 2)) {
      lines.push(`${lines.length > 1 ? ' ' : ('··╵╎┆'[rank] ?? '┊')}${text} `);
    }
  }
  lines.push(`${spaces(width + 1)}┘`);
  return { width: width + 2, lines };
}
