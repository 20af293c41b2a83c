// What lowering knows of a function, as a value to trace. Its variables are looked up as the trace comes to them.
import { systemValues } from '../../../runtime/system/names.ts';
import { isArray, isFlat } from '../../../runtime/values/types.ts';
import type { Cell, Operand } from '../../ir/nodes.ts';
import type * as lowered from '../../lower/known.ts';
import { isNothing } from '../../lower/known.ts';
import type { Region } from '../../lower/regions.ts';
import type { Variable } from '../../syntax/tree.ts';
import { hopeless, unsupported, type Site } from '../graph/nodes.ts';
import { fromLiteral } from '../trace/expressions.ts';
import { NUMERALS } from '../trace/numerals.ts';
import { listOfItems, type Environment, type Slot, type Value } from '../trace/values.ts';
import { OUTSIDE, type Speculator } from './speculator.ts';

/** Gives the value in a place that is not known when compiling. */
export type Reader = (place: Operand | Cell, label: string) => Value;

/** The system functions that can be traced, by the runtime's names. */
const SYSTEM: ReadonlyMap<string, string> = new Map([
  ...Object.entries(systemValues.math.fields ?? {}).map(([key, name]) => [name, `•math.${key}`] as const),
  ...Object.values(systemValues).flatMap((value) =>
    value.spelling in NUMERALS ? [[value.export, value.spelling] as const] : [],
  ),
]);

/** The variables of a scope around the nest. */
class OuterSlots extends Map<Variable, Slot> {
  constructor(private readonly find: (variable: Variable) => Value | undefined) {
    super();
  }

  override get(variable: Variable): Slot | undefined {
    if (!this.has(variable))
      this.set(variable, { value: this.find(variable), depth: OUTSIDE, name: variable.spelling });
    return super.get(variable);
  }
}

const isOperationName = (name: string): boolean => /^([A-Z_]|[𝔽𝔾𝕎𝕏𝕊])/u.test(name);

export class Converter {
  private readonly values = new Map<lowered.Known | Cell, Value>();
  private readonly environments = new Map<lowered.Environment, Environment>();

  constructor(
    private readonly t: Speculator,
    private readonly read: Reader,
  ) {}

  private environment(given: lowered.Environment): Environment {
    const { scope, parent, values, cells } = given;
    const find = (variable: Variable): Value | undefined => {
      const known = variable.shared || variable.early ? cells.get(variable) : values.get(variable);
      const absent = !known || (known.kind === 'constant' && known.value === undefined);
      return absent ? undefined : this.value(known, variable.spelling);
    };
    if (!this.environments.has(given)) {
      const outer = parent && this.environment(parent);
      const slots = new OuterSlots(find);
      this.environments.set(given, { scope, parent: outer, source: this.t.site.source, path: undefined, slots });
    }
    return this.environments.get(given) as Environment;
  }

  private form(form: lowered.Form, site: Site): Value {
    const part = (known: lowered.Known): Value => this.value(known, 'k');
    switch (form.kind) {
      case 'primitive':
        return { ...form, site };
      case 'derived':
        return { ...form, f: part(form.f), g: form.g && part(form.g), site };
      case 'train':
        return { ...form, f: form.f && part(form.f), g: part(form.g), h: part(form.h) };
      case 'list':
        this.t.attempt.mayHaveFill ||= !!form.pair;
        return listOfItems(this.t.graph, form.items.map(part), form.pair ? 'pair' : 'none');
      case 'block': {
        const { modifier, f, g } = form.operands ?? {};
        const operands = modifier && f && { modifier: part(modifier), f: part(f), g: g && part(g) };
        return { ...form, environment: this.environment(form.environment), operands };
      }
      case 'import':
        return hopeless('it imports as it runs');
    }
  }

  private convert(known: lowered.Known | Cell, label: string): Value {
    const { site } = this.t;
    if (known.kind === 'lazy') return this.form(known.form, { ...site, at: known.at });
    if (known.kind === 'constant' && isArray(known.value) && !isFlat(known.value))
      this.t.attempt.mayHaveFill ||= known.value.fill !== undefined;
    if (known.kind === 'constant') return fromLiteral(this.t, known.value ?? unsupported('it is given Nothing'));
    if (known.kind === 'link')
      return { kind: 'primitive', glyph: SYSTEM.get(known.name) ?? hopeless('it needs a system value'), site };
    const name = known.name ?? label;
    if (isOperationName(name) || isOperationName(label))
      hopeless(`it calls ${name}, which is not known when compiling`);
    return this.read(known, { 𝕩: 'x', 𝕨: 'w', 𝕗: 'f', 𝕘: 'g' }[name] ?? name);
  }

  /** The function and the arguments of a call. */
  call({ f, x, w }: Region): [f: Value, x: Value, w: Value | undefined] {
    const [right, left] = [this.value(x, 'x'), isNothing(w) ? undefined : this.value(w, 'w')];
    return [this.value(f, 'f'), right, left];
  }

  /** Says what a place holds. */
  set(known: lowered.Known, value: Value): void {
    this.values.set(known, value);
  }

  private value(known: lowered.Known | Cell, label: string): Value {
    if (!this.values.has(known)) this.values.set(known, this.convert(known, label));
    return this.values.get(known) as Value;
  }
}
