/** Turns one expression such as `S{a[i], 1}` into a function of its unknown parts, here `a[i]`. */
import { attempt } from '../test/outcome.ts';
import { contains } from '../test/cases.ts';
import type { Domain, Maker, Value } from '../test/tested-policy.ts';
import { isInteger } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { excerpt, ifReadable } from '../../syntax/input-error.ts';
import { BIG, F64, I8, I64 } from '../../syntax/languages/scalar-types.ts';
import { slice } from '../../syntax/source/scanning.ts';
import { asCall, childrenOf, descendants, lastName, type Node } from '../../syntax/programs/tree.ts';
import type { Interpreter } from '../interpret/interpreter.ts';
import { VALUES_NOT_ALLOWED } from '../interpret/budget.ts';
import { isTrue } from '../interpret/operators.ts';
import { newFrame } from '../interpret/runtime.ts';
import type { FunctionInScope } from '../interpret/scope.ts';
import { type Datum, type Scalar, VOID } from '../interpret/values.ts';
import { guardsOf } from './guards.ts';
import type { Site } from './origins.ts';
import { numbersIn, presentShape, type ValueShape, toValue } from './shape.ts';

const POSITION = /^(?:i|j|idx|index|pos)$/;
const CALCULATION = /^(?:min|max|abs|make_\w+|Some|static_cast)$/;
const NAMESPACE = /^(?:std|cmp|Math|math)$/;
const BIT: Domain = { low: 0, high: 1 };

/** Finds the parts of an expression that are known only when the program runs. Equal parts have the same key. */
class Unknowns {
  readonly #run: Interpreter;
  readonly #site: Site;

  constructor(run: Interpreter, site: Site) {
    this.#run = run;
    this.#site = site;
  }

  keyOf(part: Node): string {
    if (part.kind === 'name') return part.name;
    // The code of an expanded macro has no text of its own, so the key also includes its names.
    return (
      slice(this.#run.program.source.text, part).replaceAll(/[\s()]/g, '') +
      descendants(part).map(lastName).join()
    );
  }

  in(part: Node): Node[] {
    const [run, { node, scope }] = [this.#run, this.#site];
    const inAll = (parts: readonly Node[]): Node[] => parts.flatMap((each) => this.in(each));
    if (ifReadable(() => run.evaluate(part, scope))) return [];
    if (part.kind === 'call') {
      const isBuilt =
        part === node ||
        run.names.scopeOf(part.callee, scope) !== undefined ||
        CALCULATION.test(lastName(part.callee));
      const object =
        part.callee.kind === 'member' &&
        !run.names.scopeOf(part.callee.object, scope) &&
        !NAMESPACE.test(lastName(part.callee.object))
          ? [part.callee.object]
          : [];
      return isBuilt ? inAll([...object, ...part.args]) : [part];
    }
    if (part.kind === 'braces') return inAll(part.items);
    if (part.kind === 'cast') return this.in(part.operand);
    const isDigit = part.kind === 'binary' && part.operator === '-' && part.right.kind === 'string';
    return isDigit || part.kind === 'name' || part.kind === 'member' || part.kind === 'index'
      ? [part]
      : inAll(childrenOf(part));
  }
}

/** Returns undefined if the expression depends on anything other than independent numbers and the position. */
export function makerOf(run: Interpreter, site: Site, shape: ValueShape): Maker | undefined {
  const { node, scope } = site;
  const unknowns = new Unknowns(run, site);
  const keyOf = (part: Node): string => unknowns.keyOf(part);
  const own = presentShape(shape);
  const written = unknowns.in(node);
  const fieldNames = own.kind === 'record' ? own.fields.map(({ name }) => name) : [];
  if (written.some((part) => part === node || (part.kind === 'member' && fieldNames.includes(part.name))))
    return undefined;

  const variables = [...new Set(written.map(keyOf))].filter((key) => !POSITION.test(key));
  const argument = variables.length > 1 ? calculatedArgument(node) : undefined;
  const parts = argument ? [argument] : written;
  const keys = [...new Set(parts.map(keyOf))];
  const indices = parts.flatMap((part) =>
    part.kind === 'index' ? descendants(part.index).map(lastName) : [],
  );
  const free = keys.filter((key) => !POSITION.test(key) && !indices.includes(key));
  const guarded = argument ? variables : free;
  const guards = guardsOf(scope.node, node).filter((guard) =>
    unknowns.in(guard).some((part) => guarded.includes(keyOf(part))),
  );
  const all = [...parts, ...guards.flatMap((guard) => unknowns.in(guard))];
  const letters = lettersIn(run, site, guards, all);
  if (all.some((part) => !keys.includes(keyOf(part))) || (letters.length > 0 && free.length !== 1))
    return undefined;

  const context = {
    ...run.context(scope),
    inputs: new Map(all.map((part) => [part, keys.indexOf(keyOf(part))])),
  };
  for (const key of keys) context.locals.declare(`the input ${key}`);
  const [code, ...tests] = [node, ...guards].map((each) => run.compile(each, context));
  const { dynamic } = run.machine.language;
  const type = inputType(run, shape);
  // In `S{0, -d}`, the input is -d, so that an input from 0 gives a field from 0.
  const negated = descendants(node).flatMap((part) =>
    part.kind === 'prefix' && part.operator === '-' ? [part.operand] : [],
  );
  const isNegated = (key: string): boolean =>
    parts.every((part) => keyOf(part) !== key || negated.includes(part));
  const signs = free.map((key) => (isNegated(key) ? -1 : 1));
  const build = (numbers: readonly Num[], position: number): Value =>
    run.start(() => {
      const datumOf = (value: Num): Datum =>
        letters.length > 0
          ? { value: letters[Number(value)], type: I8 }
          : { value, type: isInteger(value) ? type : F64 };
      const frame = newFrame(
        VOID,
        keys.map((key) =>
          free.includes(key) ? datumOf(numbers[free.indexOf(key)]) : { value: position, type },
        ),
      );
      if (!tests.every((test) => isTrue(run, test(frame)))) throw VALUES_NOT_ALLOWED;
      const made = code(frame);
      return toValue(
        run,
        shape,
        own.kind === 'record' && !dynamic && made.type.kind !== 'optional'
          ? run.coerce(made, own.type)
          : made,
      );
    });
  // If the expression fails for some numbers, the program is assumed never to use them.
  const make: Maker['make'] = (numbers, position) => {
    const value = attempt(() =>
      build(
        numbers.map((each, i) => (signs[i] < 0 && each !== 0 ? -each : each)),
        position,
      ),
    );
    if (value === undefined) throw VALUES_NOT_ALLOWED;
    return value;
  };

  const choices = letters.length > 0 ? letters.length : choicesOf(run, site);
  const bits = [node, ...guards]
    .flatMap((each) => descendants(each))
    .flatMap((part) => flippedBit(part) ?? [])
    .map(keyOf);
  const tryMake = (numbers: readonly Num[]): Value | undefined => attempt(() => make(numbers, 0));
  const inputs = free.map((key, i): Domain => {
    if (choices) return { low: 0, high: choices - 1 };
    if (bits.includes(key)) return BIT;
    return domainOfInput(shape, (value) => tryMake(free.map((_, j) => (j === i ? value : 1))));
  });
  const results = [0, 1, 2, -1].map((x) => tryMake(inputs.map((domain) => (contains(domain, x) ? x : 0))));
  return results.some((result) => result !== undefined)
    ? { text: excerpt(run.program.source.text, node, 60), inputs, make }
    : undefined;
}

/** Returns the only argument of a call such as `Node(a[i + 1] - a[i])`. It is one input, although it has several parts. */
function calculatedArgument(node: Node): Node | undefined {
  const argument = node.kind === 'call' && node.args.length === 1 ? node.args[0] : undefined;
  return argument?.kind === 'binary' && /^[-+*]$/.test(argument.operator) ? argument : undefined;
}

/** Returns the type that the integer inputs of an expression are assumed to have. */
function inputType({ machine: { language } }: Interpreter, shape: ValueShape): Scalar {
  if (language.dynamic) return numbersIn(shape).find(({ type }) => type.kind !== 'bool')?.type ?? BIG;
  return language.literalTypes[0].width ? I64 : BIG;
}

/** Returns the x of `1 - x` or `x ^ 1`. Such an x is taken to be a bit. */
function flippedBit(node: Node): Node | undefined {
  if (node.kind !== 'binary') return undefined;
  const [left, right] = [node.left, node.right].map((side) => side.kind === 'number' && side.text === '1');
  if (node.operator === '^' && right) return node.left;
  return left && (node.operator === '-' || node.operator === '^') ? node.right : undefined;
}

/** An input gets the narrowest domain among the fields that depend on it. */
function domainOfInput(shape: ValueShape, make: (value: Num) => unknown): Domain {
  const results = [0, 1, 2].map((value) => [make(value)].flat(Infinity));
  const all = numbersIn(shape).map(({ domain }) => domain);
  const changed = all.filter((_, i) => results.some((result) => result[i] !== results[0][i]));
  const wide = changed.filter(({ high }) => high > 1);
  return (wide.length > 0 ? wide : changed.length > 0 ? changed : all).reduce((a, b) =>
    b.high < a.high ? b : a,
  );
}

/** Returns the characters that an expression, or the function that it calls, compares its input with. */
function lettersIn(
  run: Interpreter,
  { node, scope }: Site,
  guards: readonly Node[],
  unknowns: readonly Node[],
): number[] {
  const lettersOf = (root: Node): number[] =>
    descendants(root, (part) => !unknowns.includes(part)).flatMap((part) =>
      part.kind === 'string' && part.text.length === 3 ? [part.text.charCodeAt(1)] : [],
    );
  if (unknowns.length === 0) return [];
  const called = calledBy(run, { node, scope });
  const inside = called.flatMap((each) => lettersOf(each.node));
  const letters = [...new Set([...[node, ...guards].flatMap(lettersOf), ...inside])];
  const hasElse = called.some((each) =>
    descendants(each.node).some((part) => part.kind === 'if' && part.no && part.no.kind !== 'if'),
  );
  return letters.length === 1 || (letters.length > 0 && hasElse)
    ? [...letters, Math.max(...letters) + 1]
    : letters;
}

/** Returns how many values the only argument of a call can have, if it is an enum or a bool. */
function choicesOf(run: Interpreter, site: Site): number | undefined {
  const arity = asCall(site.node)?.args.length;
  const fitting = calledBy(run, site).filter(({ node }) => arity === 1 && node.parameters.length === 1);
  const type =
    fitting.length === 1
      ? run.types.declared(fitting[0].node.parameters[0].type, fitting[0].scope.inner(fitting[0].node))
      : undefined;
  return type?.kind === 'bool' ? 2 : type?.kind === 'integer' ? type.count : undefined;
}

/** Returns the constructors or the functions that the outermost call of an expression may refer to. */
function calledBy({ names }: Interpreter, { node, scope }: Site): FunctionInScope[] {
  const callee = asCall(node)?.callee;
  const made = callee && names.scopeOf(callee, scope);
  if (made) return names.definitionsOf(made.entries()).filter((each) => each.node.isConstructor);
  return callee ? names.definitions(callee, scope) : [];
}
