// The making of a namespace.
import type * as js from 'estree';
import type { Operation } from '../ir/nodes.ts';
import * as b from './builders.ts';
import type { EmitContext } from './context.ts';

type Fields = (Operation & { kind: 'namespace' })['fields'];

const THIS: js.Expression = { type: 'ThisExpression' };

function method(
  kind: 'constructor' | 'get',
  key: string,
  params: js.Identifier[],
  body: js.Statement[],
): js.MethodDefinition {
  const value: js.FunctionExpression = { type: 'FunctionExpression', params, body: b.block(body) };
  return {
    type: 'MethodDefinition',
    kind,
    key: b.property(key, value).key,
    value,
    computed: false,
    static: false,
  } as js.MethodDefinition;
}

/** A class whose constructor takes each field's value or, for a live one, the function that reads it. */
function fieldsClass(fields: Fields): js.Expression {
  const params = fields.map((_, i) => b.id(`field${i + 1}`));
  // No normalised name has a capital.
  const slots = fields.map(({ key, live }, i) => b.member(THIS, live ? `Read${i + 1}` : key));
  const getters = fields.flatMap(({ key, live }, i) =>
    live ? method('get', key, [], [b.returns(b.call(slots[i]))]) : [],
  );
  const constructor = method(
    'constructor',
    'constructor',
    params,
    slots.map((slot, i) => b.statement(b.assign(slot, params[i]))),
  );
  return {
    type: 'ClassExpression',
    body: { type: 'ClassBody', body: [constructor, ...getters] },
  } as js.ClassExpression;
}

/** An object literal with a getter takes microseconds to make, so getters are on a class wherever a class can have them. */
function emitFields(fields: Fields, args: js.Expression[], context: EmitContext): js.Expression {
  if (fields.some(({ live }) => live) && fields.length < 256 && fields.every(({ key }) => key !== 'constructor')) {
    const key = fields.map(({ key, live }) => `${key} ${live}`).join();
    return { type: 'NewExpression', callee: context.hoist('Fields', fieldsClass(fields), key), arguments: args };
  }
  return b.object(
    fields.map(({ key, live }, i) =>
      live ? b.accessor('get', key, [], b.returns(b.call(args[i]))) : b.property(key, args[i]),
    ),
  );
}

export function emitNamespace(
  { fields }: { fields: Fields },
  args: js.Expression[],
  context: EmitContext,
): js.Expression {
  const spellings = fields.map(({ spelling }) => spelling);
  const names = context.hoist('names', b.array(spellings.map(b.string)), `names ${spellings.join()}`);
  return b.call(
    context.runtime('namespace'),
    emitFields(
      fields,
      args.map((arg, i) => (fields[i].apart ? b.number(0) : arg)),
      context,
    ),
    names,
  );
}
