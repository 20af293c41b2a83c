// The system values that the runtime has, as data for the compiler. It imports nothing, so it pulls in none of them.

export interface SystemValue {
  /** How the name is usually written, with its `•`. */
  readonly spelling: string;
  /** Its name in runtime/internal.ts. */
  readonly export: string;
  /** The export, and that of each field, is a function from `Script` to the value. */
  readonly script?: true;
  /** It is a function or a modifier. */
  readonly operation?: true;
  /** Calling it has no effect, and the result depends on the arguments alone. */
  readonly pure?: true;
  /** A namespace's fields by normalised name, each with an export of its own, so that one can be linked alone. */
  readonly fields?: Readonly<Record<string, string>>;
  /** How they are usually written, by the same names. */
  readonly spellings?: Readonly<Record<string, string>>;
}

type Traits = Omit<SystemValue, 'spelling' | 'export'>;

const bare = (name: string): string => name.replaceAll('_', '');
const capital = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** Rows for names with spaces between. `•FLines` is exported as `systemFLines`, and `•_timed` as `systemTimed`. */
const rows = (names: string, traits: Traits): [string, SystemValue][] =>
  names
    .split(' ')
    .map((name) => [
      bare(name).toLowerCase(),
      { spelling: `•${name}`, export: `system${capital(bare(name))}`, ...traits },
    ]);

/** The row for a namespace. `•math.Sin` is exported as `mathSin`. */
function withFields(name: string, names: string, traits?: Traits): [string, SystemValue][] {
  const byKey = (value: (field: string) => string): Record<string, string> =>
    Object.fromEntries(names.split(' ').map((field) => [bare(field).toLowerCase(), value(field)]));
  return rows(name, { ...traits, fields: byKey((field) => name + capital(bare(field))), spellings: byKey(String) });
}

/** By normalised name. The table has no prototype, so any name is safe to look up. */
export const systemValues: Readonly<Record<string, SystemValue>> = Object.setPrototypeOf(
  Object.fromEntries([
    ...rows('Fmt Repr ParseFloat Type Glyph Source Decompose Cmp Hash ToUTF8 FromUTF8', {
      operation: true,
      pure: true,
    }),
    ...rows('Out Show GetLine Exit SH CurrentError HashMap MakeRand', { operation: true }),
    ...rows('_while_ _timed _maxTime_ UnixTime MonoTime Delay', { operation: true }),
    ...rows('FChars FLines FBytes FFI', { operation: true, script: true }),
    ...rows('args path name state wdpath', { script: true }),
    ...rows('rand platform', {}),
    ...withFields(
      'file',
      'path At Name Parent BaseName Extension Parts Exists Type Created Accessed Modified Size Permissions Owner ' +
        'RealPath Rename Copy CreateDir Remove RemoveDir List Chars Lines Bytes MapBytes',
      { script: true },
    ),
    ...withFields(
      'math',
      'Sin Cos Tan ASin ACos ATan ATan2 Sinh Cosh Tanh ASinh ACosh ATanh Cbrt Log2 Log10 Log1p Expm1 Hypot ' +
        'Fact LogFact Erf ErfC Comb GCD LCM Sum',
    ),
    ...withFields('ns', 'Get Has Keys'),
    ...withFields('bit', '_cast _not _neg _and _or _xor _add _sub _mul'),
    ...withFields('internal', 'Type ElType Squeeze Variation Keep GC'),
    ...withFields('term', 'Flush RawMode CharB CharN OutRaw ErrRaw'),
  ]),
  null,
);
