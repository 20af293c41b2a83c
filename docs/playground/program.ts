// What the playground edits, runs, saves and shares.

export const DEFAULT_OPTIONS = { optimize: true, simd: true, timed: false };

export type Options = Readonly<typeof DEFAULT_OPTIONS>;

export interface Program extends Options {
  readonly code: string;
}

/** The program in parsed JSON, if it holds one. Absent options take their defaults, and other fields are ignored. */
export function toProgram(data: unknown): Program | undefined {
  const { code, optimize, simd, timed }: Record<string, unknown> = { ...DEFAULT_OPTIONS, ...(data as object) };
  const hasOptions = typeof optimize === 'boolean' && typeof simd === 'boolean' && typeof timed === 'boolean';
  return typeof code === 'string' && hasOptions ? { code, optimize, simd, timed } : undefined;
}

export const sameProgram = (a: Program, b: Program): boolean =>
  (Object.keys(a) as (keyof Program)[]).every((key) => a[key] === b[key]);
