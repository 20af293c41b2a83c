// The `bqn` template tag as it runs where no plugin has compiled it beforehand.
import type { BQNInput, BQNValue } from '../../runtime/index.ts';
import { evaluateProgram } from '../dynamic/evaluate.ts';
import { readTemplate } from './template.ts';

type Compiled = (...values: BQNInput[]) => unknown;

/** JavaScript gives a tag the same array of strings each time that it reaches one site. */
const sites = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Compiled>();

/** Runs BQN code and gives its value. Each `${…}` passes a value, never source text. Write Scan as `` \` ``. */
export function bqn<Result = BQNValue>(strings: TemplateStringsArray, ...values: BQNInput[]): Result {
  if (!Array.isArray(strings?.raw))
    throw new TypeError('bqn is a template tag: write bqn`…`, or call evaluate(source)');
  let compiled = sites.get(strings);
  if (!compiled) {
    const { source, params } = readTemplate(strings.raw);
    sites.set(strings, (compiled = evaluateProgram(source, { params }) as Compiled));
  }
  return compiled(...values) as Result;
}
