// Translates a kernel to WebAssembly. runtime/kernels/language.ts says what a kernel may hold; anything else stops the
// build with its place.
import ts from 'typescript';
import * as sharedWords from '../../runtime/kernels/words.ts';
import * as builder from '../../runtime/wasm/builder.ts';
import { Layout } from '../../runtime/memory/heap.ts';
import {
  integer,
  sequence,
  Lane,
  leb,
  MAGIC,
  Routine,
  Scalar,
  shuffle,
  vectorOf,
  Wasm,
  type Code,
} from '../../runtime/wasm/builder.ts';
import { addressOf, constant, elementOf, elements, INTRINSICS } from './intrinsics.ts';
import {
  asSort,
  BOOLEAN,
  computed,
  divided,
  double,
  either,
  lowBits,
  operate,
  passesForCount,
  ranged,
  refuse,
  signed,
  sortOf,
  truncated,
  wasmOf,
  type Computed,
  type Sort,
  type Term,
} from './terms.ts';

/** The functions and constants at the top of the kernels' files. */
export type Definitions = ReadonlyMap<string, ts.FunctionDeclaration | ts.Expression>;

/** A const enum has no value to the checker, but tsx gives it one. */
const enumOf = (module: Record<string, unknown>, name: string): Record<string, unknown> =>
  module[name] as Record<string, unknown>;

const ENUMS: Readonly<Record<string, Readonly<Record<string, unknown>> | undefined>> = {
  Op: enumOf(builder, 'Op'),
  Fold: enumOf(sharedWords, 'Fold'),
};

const GLOBALS: [string, Term][] = [
  ['simd', 1],
  ['MAGIC', MAGIC],
  ['scratch', { sort: 'array', lane: Lane.I8, code: integer(Layout.Scratch) }],
];

type Scope = Map<string, Term>;
type Callee = ts.FunctionDeclaration | ts.ArrowFunction;
type Label = 'break' | 'continue' | 'return' | 'other';

const SORTS: Readonly<Record<string, Sort | undefined>> = { Double: 'double', Vector: 'vector', Word: 'word' };

const sortNamed = (type: ts.TypeNode | undefined): Sort => SORTS[type?.getText() ?? ''] ?? 'count';

const assignment = (variable: Code, value: Code): Code => sequence(value, Scalar.Set, variable.slice(1));

type Step = ts.PrefixUnaryExpression | ts.PostfixUnaryExpression;

const isStep = (node: ts.Node): node is Step =>
  (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
  (node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken);

const isAssignment = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) &&
  node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
  node.operatorToken.kind <= ts.SyntaxKind.LastAssignment;

const bare = (node: ts.Expression): ts.Expression =>
  ts.isParenthesizedExpression(node) ? bare(node.expression) : node;

/** The variables and elements that are set within a node. */
function targetsIn(node: ts.Node): ts.Expression[] {
  const targets = isStep(node) ? [bare(node.operand)] : isAssignment(node) ? [bare(node.left)] : [];
  node.forEachChild((child) => void targets.push(...targetsIn(child)));
  return targets;
}

class Translator {
  /** The blocks that are open, innermost last. */
  private readonly labels: Label[] = [];
  /** Where a `return` leaves the value of the function that is being inlined. */
  private result: Computed | undefined;
  unwanted = false;

  /** What declares each variable that may be set. */
  private readonly declarations = new Map<Term, ts.Node>();

  /** `words` has the declarations of the variables that start as counts and are then given other integers. */
  constructor(
    private readonly definitions: Definitions,
    private readonly routine: Routine,
    private readonly words: Set<ts.Node>,
  ) {}

  private variable(sort: Sort, declaration: ts.Node): Computed {
    const variable = {
      sort: sort === 'count' && this.words.has(declaration) ? 'word' : sort,
      code: this.routine.variable(wasmOf(sort)),
    };
    this.declarations.set(variable, declaration);
    return variable;
  }

  private set(variable: Term, value: Term, node: ts.Node): Code {
    const declaration = this.declarations.get(variable) ?? refuse(node, 'this is a constant');
    const { sort, code } = variable as Computed;
    if (sort === 'count' && !passesForCount(value)) this.words.add(declaration);
    return assignment(code, asSort(sort, value, node));
  }

  /** A term that may be used many times, after the code that `before` is given. */
  private held(term: Term, node: ts.Node, before: Code[]): Term {
    if (typeof term === 'number' || term.sort === 'array') return term;
    const code = this.routine.variable(wasmOf(term.sort));
    before.push(assignment(code, asSort(term.sort, term, node)));
    return { ...term, code };
  }

  /** A variable that starts as this term, in the same way. */
  private changing(term: Term, declaration: ts.Node, before: Code[], type?: ts.TypeNode): Computed {
    const own = passesForCount(term) ? 'count' : sortOf(term, declaration);
    const variable = this.variable(type ? sortNamed(type) : own === 'low' ? 'word' : own, declaration);
    before.push(this.set(variable, term, declaration));
    return variable;
  }

  private test(term: Term, node: ts.Node): Code {
    return signed(term, node);
  }

  private within(label: Label, write: () => Code): Code {
    this.labels.push(label);
    const code = write();
    this.labels.pop();
    return code;
  }

  private branch(label: Label, opcode = Scalar.Branch): Code {
    return sequence(opcode, leb(this.labels.length - 1 - this.labels.lastIndexOf(label)));
  }

  /** A call as the callee's own code. */
  inline(callee: Callee, args: readonly Term[], outer: Scope, node: ts.Node): Term | Code {
    const scope: Scope = new Map(outer);
    const before: Code[] = [];
    const body = callee.body as ts.ConciseBody;
    const targets = targetsIn(body).map((target) => target.getText());
    callee.parameters.forEach(({ name }, i) => {
      const changes = targets.includes(name.getText());
      scope.set(name.getText(), changes ? this.changing(args[i], name, before) : this.held(args[i], node, before));
    });
    if (!ts.isBlock(body)) {
      const value = this.value(body, scope);
      if (typeof value === 'number') return value;
      return { ...value, ...computed(sortOf(value, body), ...before, value.code) };
    }
    const { result } = this;
    const own = (this.result =
      callee.type?.getText() === 'void' ? undefined : this.variable(sortNamed(callee.type), callee));
    const code = this.within('return', () => this.statement(body, scope));
    this.result = result;
    const all = sequence(...before, Scalar.Block, Scalar.Void, code, Scalar.End);
    return own ? computed(own.sort, all, own.code) : all;
  }

  private extreme(name: string, args: readonly Term[], node: ts.Node): Term {
    const least = name === 'Math.min';
    if (args.every((arg) => typeof arg === 'number')) return least ? Math.min(...args) : Math.max(...args);
    if (args.length !== 2) refuse(node, 'this takes two numbers');
    const known = either(args[0], args[1], node);
    if (known.sort === 'double')
      return computed('double', ...args.map((arg) => double(arg, node)), least ? Scalar.F64Min : Scalar.F64Max);
    const before: Code[] = [];
    const both = args.map((arg) => signed(this.held(arg, node, before), node));
    return { ...known, code: sequence(...before, ...both, ...both, least ? Scalar.Lt : Scalar.Gt, Scalar.Select) };
  }

  private call(node: ts.CallExpression, scope: Scope): Term | Code {
    const name = node.expression.getText();
    const last = node.arguments.at(-1);
    const args = node.arguments.filter((arg) => !ts.isArrowFunction(arg)).map((arg) => this.value(arg, scope));
    if (last && ts.isArrowFunction(last)) {
      const byte = (index: number): number => constant(this.inline(last, [index], scope, node) as Term, node);
      if (name === 'pattern') return computed('vector', vectorOf(new Uint8Array(16).map((_, i) => byte(i))));
      return computed('vector', shuffle(asSort('vector', args[0], node), asSort('vector', args[1], node), byte));
    }
    if (name === 'provided') {
      this.unwanted ||= !constant(args[0], node);
      return [];
    }
    if (name === 'Math.min' || name === 'Math.max') return this.extreme(name, args, node);
    const callee = this.definitions.get(name);
    if (callee && (ts.isFunctionDeclaration(callee) || ts.isArrowFunction(callee))) {
      return this.inline(callee, args, new Map(GLOBALS), node);
    }
    return INTRINSICS[name]?.(args, node) ?? refuse(node, 'a kernel cannot call this');
  }

  private unary(node: ts.PrefixUnaryExpression, scope: Scope): Term {
    const x = this.value(node.operand, scope);
    switch (node.operator) {
      case ts.SyntaxKind.PlusToken:
        return x;
      case ts.SyntaxKind.MinusToken:
        return typeof x !== 'number' && x.sort === 'double' ? refuse(node, 'write 0 - x') : operate('-', 0, x, node);
      case ts.SyntaxKind.TildeToken:
        return operate('^', x, -1, node);
      case ts.SyntaxKind.ExclamationToken:
        return typeof x === 'number' ? Number(!x) : ranged(BOOLEAN, this.test(x, node), Scalar.IsZero);
      default:
        return refuse(node, 'a kernel has no such operator');
    }
  }

  private binary(node: ts.BinaryExpression, scope: Scope): Term {
    const token = node.operatorToken.getText();
    const quotient = ts.isParenthesizedExpression(node.left) ? node.left.expression : node;
    if (
      token === '|' &&
      node.right.getText() === '0' &&
      ts.isBinaryExpression(quotient) &&
      quotient.operatorToken.getText() === '/'
    ) {
      return divided(this.value(quotient.left, scope), this.value(quotient.right, scope), Scalar.Div, node);
    }
    const left = this.value(node.left, scope);
    if (token !== '&&' && token !== '||') return operate(token, left, this.value(node.right, scope), node);
    const and = token === '&&';
    if (typeof left === 'number') return !left === and ? left : this.value(node.right, scope);
    const right = this.value(node.right, scope);
    const before: Code[] = [];
    const first = this.test(this.held(left, node, before), node);
    const [then, otherwise] = and ? [this.test(right, node), first] : [first, this.test(right, node)];
    const choice = sequence(first, Scalar.If, Wasm.I32, then, Scalar.Else, otherwise, Scalar.End);
    return { ...either(left, right, node), code: sequence(...before, choice) };
  }

  private load(x: Term, address: Code, node: ts.Node): Computed {
    const { lane } = elements(x, node);
    const opcode = [Scalar.Load8, Scalar.Load16, Scalar.Load32, Scalar.Load64][lane];
    return elementOf(lane, address, opcode, 0, 0);
  }

  /** What the source says of a value, and the translator cannot prove. */
  private claim(node: ts.AsExpression, scope: Scope): Term {
    const term = this.value(node.expression, scope);
    const type = node.type.getText();
    if (type === 'Count') return computed('count', lowBits(term, node));
    if (type !== 'Fitting') refuse(node, 'a kernel has no such type');
    return typeof term === 'number' || term.sort !== 'double' ? term : { ...term, fitting: true };
  }

  value(node: ts.Expression, scope: Scope): Term {
    if (ts.isParenthesizedExpression(node)) return this.value(node.expression, scope);
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isIdentifier(node)) {
      const defined = this.definitions.get(node.text);
      if (scope.has(node.text) || !defined) return scope.get(node.text) ?? refuse(node, 'a kernel has no such name');
      return constant(this.value(defined as ts.Expression, new Map()), node);
    }
    if (ts.isPropertyAccessExpression(node)) {
      return (
        (ENUMS[node.expression.getText()]?.[node.name.text] as number | undefined) ??
        refuse(node, 'a kernel has no such name')
      );
    }
    if (ts.isElementAccessExpression(node)) {
      const x = this.value(node.expression, scope);
      return this.load(x, addressOf(x, this.value(node.argumentExpression, scope), node), node);
    }
    if (ts.isAsExpression(node)) return this.claim(node, scope);
    if (isStep(node) && ts.isIdentifier(bare(node.operand))) {
      const step = this.effect(node, scope);
      const { sort, code } = this.value(node.operand, scope) as Computed;
      return ts.isPrefixUnaryExpression(node) ? computed(sort, step, code) : computed(sort, code, step);
    }
    if (ts.isPrefixUnaryExpression(node)) return this.unary(node, scope);
    if (ts.isBinaryExpression(node)) return this.binary(node, scope);
    if (ts.isConditionalExpression(node)) {
      const test = this.value(node.condition, scope);
      if (typeof test === 'number') return this.value(test ? node.whenTrue : node.whenFalse, scope);
      if (targetsIn(node).length)
        refuse(node, 'both sides are evaluated, and before the test, so nothing may be set here');
      const sides = [node.whenTrue, node.whenFalse].map((side) => this.value(side, scope));
      const known = either(sides[0], sides[1], node);
      const codes = sides.map((side) => asSort(known.sort, side, node));
      return { ...known, code: sequence(...codes, this.test(test, node), Scalar.Select) };
    }
    const result = ts.isCallExpression(node) ? this.call(node, scope) : refuse(node, 'a kernel cannot compute this');
    return Array.isArray(result) ? refuse(node, 'this gives nothing') : result;
  }

  /** Sets a variable or an element to what `update` makes of its value. */
  private assign(target: ts.Expression, scope: Scope, update: (old: Term) => Term): Code {
    if (!ts.isElementAccessExpression(target)) {
      const variable = this.value(target, scope);
      return this.set(variable, update(variable), target.parent);
    }
    const x = elements(this.value(target.expression, scope), target);
    const before: Code[] = [];
    const address = computed('word', addressOf(x, this.value(target.argumentExpression, scope), target));
    const { code } = this.held(address, target, before) as Computed;
    const value = update(this.load(x, code, target));
    const opcode = [Scalar.Store8, Scalar.Store16, Scalar.Store32, Scalar.Store64][x.lane];
    return sequence(...before, code, (x.lane === Lane.F64 ? double : truncated)(value, target.parent), opcode, 0, 0);
  }

  private effect(node: ts.Expression, scope: Scope): Code {
    if (isStep(node)) {
      const token = node.operator === ts.SyntaxKind.PlusPlusToken ? '+' : '-';
      return this.assign(bare(node.operand), scope, (old) => operate(token, old, 1, node));
    }
    if (ts.isBinaryExpression(node)) {
      const token = node.operatorToken.getText();
      if (token === ',') return sequence(this.effect(node.left, scope), this.effect(node.right, scope));
      if (!isAssignment(node)) refuse(node, 'this has no effect');
      const right = this.value(node.right, scope);
      return this.assign(bare(node.left), scope, (old) =>
        token === '=' ? right : operate(token.slice(0, -1), old, right, node),
      );
    }
    const result = ts.isCallExpression(node) ? this.call(node, scope) : undefined;
    return Array.isArray(result) ? result : refuse(node, 'this has no effect');
  }

  private declare(list: ts.VariableDeclarationList, scope: Scope): Code {
    const before: Code[] = [];
    for (const { name, type, initializer } of list.declarations) {
      const value = this.value(initializer ?? refuse(name, 'a variable needs a value'), scope);
      const fixed = !type && list.flags & ts.NodeFlags.Const;
      scope.set(name.getText(), fixed ? this.held(value, name, before) : this.changing(value, name, before, type));
    }
    return sequence(...before);
  }

  /** The test stands at the foot as well as before the loop, so that a turn takes one branch. */
  private loop(node: ts.IterationStatement, scope: Scope, test?: ts.Expression, step?: ts.Expression): Code {
    const holds = (): Code => (test ? this.test(this.value(test, scope), test) : integer(1));
    const turn = (): Code =>
      sequence(
        [Scalar.Block, Scalar.Void],
        this.within('continue', () => this.statement(node.statement, scope)),
        Scalar.End,
        step ? this.effect(step, scope) : [],
        holds(),
        [Scalar.BranchIf, 0],
      );
    const body = this.within('break', () => this.within('other', turn));
    return sequence(
      ts.isDoStatement(node) ? integer(1) : holds(),
      [Scalar.If, Scalar.Void, Scalar.Loop, Scalar.Void],
      body,
      Scalar.End,
      Scalar.End,
    );
  }

  private statement(node: ts.Statement, scope: Scope): Code {
    if (this.unwanted) return [];
    if (ts.isBlock(node)) {
      const inner = new Map(scope);
      return sequence(...node.statements.map((each) => this.statement(each, inner)));
    }
    if (ts.isVariableStatement(node)) return this.declare(node.declarationList, scope);
    if (ts.isExpressionStatement(node)) return this.effect(node.expression, scope);
    if (ts.isIfStatement(node)) {
      const test = this.value(node.expression, scope);
      const side = (each?: ts.Statement): Code => (each ? this.statement(each, scope) : []);
      if (typeof test === 'number') return side(test ? node.thenStatement : node.elseStatement);
      const sides = this.within('other', () =>
        sequence(side(node.thenStatement), Scalar.Else, side(node.elseStatement)),
      );
      return sequence(this.test(test, node), Scalar.If, Scalar.Void, sides, Scalar.End);
    }
    if (ts.isForStatement(node)) {
      const inner = new Map(scope);
      const { initializer: first } = node;
      const start = !first
        ? []
        : ts.isVariableDeclarationList(first)
          ? this.declare(first, inner)
          : this.effect(first, inner);
      return sequence(start, this.loop(node, inner, node.condition, node.incrementor));
    }
    if (ts.isWhileStatement(node) || ts.isDoStatement(node)) return this.loop(node, scope, node.expression);
    if (
      ts.isForOfStatement(node) &&
      ts.isCallExpression(node.expression) &&
      node.expression.expression.getText() === 'upTo'
    ) {
      const length = constant(this.value(node.expression.arguments[0], scope), node);
      const name = (node.initializer as ts.VariableDeclarationList).declarations[0].name.getText();
      return sequence(...Array.from({ length }, (_, i) => this.statement(node.statement, new Map(scope).set(name, i))));
    }
    if (ts.isBreakStatement(node) && !node.label) return this.branch('break');
    if (ts.isContinueStatement(node) && !node.label) return this.branch('continue');
    if (!ts.isReturnStatement(node)) refuse(node, 'a kernel has no such statement');
    const { result } = this;
    const value = node.expression && result && this.set(result, this.value(node.expression, scope), node);
    return sequence(value ?? [], this.branch('return'));
  }
}

/** What a parameter is in one routine: the lane of an array, the value of a constant, or else a number. */
export type Choice = { readonly lane: Lane } | { readonly constant: number } | undefined;

/** The routine for these choices, or undefined if the kernel does not provide one. */
export function translate(
  kernel: ts.FunctionDeclaration,
  choices: readonly Choice[],
  definitions: Definitions,
  words = new Set<ts.Node>(),
): Routine | undefined {
  const sorts = kernel.parameters.map(({ type }) => sortNamed(type));
  const routine = new Routine(sorts.map(wasmOf), wasmOf(sortNamed(kernel.type)));
  const args = choices.map((choice, i): Term => {
    const code = [Scalar.Get, i];
    return !choice
      ? { sort: sorts[i], code }
      : 'lane' in choice
        ? { sort: 'array', lane: choice.lane, code }
        : choice.constant;
  });
  const { size } = words;
  const translator = new Translator(definitions, routine, words);
  const body = translator.inline(kernel, args, new Map(GLOBALS), kernel);
  // What was made of a variable as a count does not hold of it as a word.
  if (words.size > size) return translate(kernel, choices, definitions, words);
  routine.add(Array.isArray(body) ? sequence(body, lowBits(0, kernel)) : (body as Computed).code);
  return translator.unwanted ? undefined : routine;
}
