// A measured time, to three digits.

const UNITS = [
  ['s', 1e3],
  ['ms', 1],
  ['µs', 1e-3],
  ['ns', 1e-6],
] as const;

export function formatDuration(milliseconds: number): string {
  const rounded = Number(milliseconds.toPrecision(3));
  const [unit, size] = UNITS.find(([, size]) => rounded >= size) ?? UNITS[3];
  return `${Number((rounded / size).toPrecision(3))} ${unit}`;
}
