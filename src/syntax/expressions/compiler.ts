import { Fault } from '../../core/numbers/fault.ts';
import { excerpt, InputError, quote, type Span } from '../input-error.ts';
import type { ScalarType, Typed } from '../languages/language.ts';
import { F64, I32, lookUp } from '../languages/scalar-types.ts';
import type { Definition } from '../source/definitions.ts';
import { slice } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { builtinNamed, limitOf } from './builtins.ts';
import { cast, convert, holds, withAllDigits, truth } from './conversion.ts';
import type { Expression, ExpressionOf } from './expression.ts';
import type { Machine } from './machine.ts';
import { readNumber } from './number-literal.ts';
import { applyPrefix, calculate, compare, isComparison } from './operators.ts';
import { ExpressionParser } from './parser.ts';

/** Gives an expression's value, or throws a Fault. */
type Evaluate = () => Typed;

const MAX_CONSTANT_CHAIN = 16;
const OWNER_AND_MEMBER = /^(.+)(?:\.|::)(\w+)$/;

/**
 * Turns expressions into closures over the operators of this folder; no user text is ever run.
 * Whatever it does not know, it refuses here with an InputError, before anything is evaluated.
 */
export class Compiler {
  readonly #source: Source;
  readonly #machine: Machine;
  /** The type that the code around the expression requires. */
  readonly #expected: ScalarType | undefined;
  /** The constants whose definitions are being evaluated. It is used to stop a cycle. */
  readonly #chain: readonly string[];
  readonly #constants: Map<string, Typed>;

  constructor(
    source: Source,
    machine: Machine,
    expected?: ScalarType,
    outer?: { compiler: Compiler; name: string },
  ) {
    this.#source = source;
    this.#machine = machine;
    this.#expected = expected;
    this.#chain = outer ? [...outer.compiler.#chain, outer.name] : [];
    this.#constants = outer ? outer.compiler.#constants : new Map<string, Typed>();
  }

  constant(expression: Expression): Typed {
    return this.#withFaultsAt(expression, () => this.#compile(expression)());
  }

  #compile(node: Expression): Evaluate {
    const machine = this.#machine;
    switch (node.kind) {
      case 'number': {
        const text = slice(this.#source.code, node);
        return always(this.#withFaultsAt(node, () => readNumber(text, machine, this.#expected)));
      }
      case 'string':
        throw new InputError(`${excerpt(this.#source.text, node)} is text, not a number.`, node);
      case 'name':
        return this.#name(node.name, node) ?? this.#refuse(node, 'is not a number or a known constant');
      case 'group':
        return this.#compile(node.inner);
      case 'prefix': {
        const operand = this.#operand(node.operand);
        return () => applyPrefix(node.operator, operand(), machine);
      }
      case 'cast':
        return this.#cast(node);
      case 'conditional': {
        const [test, yes, no] = [node.test, node.yes, node.no].map((part) => this.#compile(part));
        return () => (test().value === 0 ? no() : yes());
      }
      case 'binary':
        return this.#binary(node);
      case 'call':
        return this.#call(node);
    }
  }

  /** Rust's `as` gives its type to a lone literal only. A calculation on plain integers is done in i32. */
  #cast({ operand, type }: ExpressionOf<'cast'>): Evaluate {
    const machine = this.#machine;
    const defaults = machine.language.casts === 'as' && !isLoneLiteral(operand);
    const evaluate = this.#withExpected(defaults && this.#isPlainInteger(operand) ? I32 : undefined).#operand(
      operand,
    );
    return () => {
      const typed = evaluate();
      if (defaults && typed.type.kind === 'integer' && !typed.type.width && !holds(I32, typed.value))
        throw new Fault('depends on an integer type that is not written here');
      return cast(typed, type, machine);
    };
  }

  /** Whether only integer literals without a suffix decide its type. */
  #isPlainInteger(node: Expression): boolean {
    if (node.kind === 'group') return this.#isPlainInteger(node.inner);
    if (node.kind === 'prefix') return this.#isPlainInteger(node.operand);
    if (node.kind === 'binary')
      return (
        this.#isPlainInteger(node.left) &&
        (node.operator.startsWith('shift') || this.#isPlainInteger(node.right))
      );
    return (
      node.kind === 'number' && /^(?:0x[\da-f_]+|(?:0[ob])?[\d_]+)$/i.test(slice(this.#source.code, node))
    );
  }

  #binary(node: ExpressionOf<'binary'>): Evaluate {
    const machine = this.#machine;
    const { operator } = node;
    const [left, right] = [this.#operand(node.left), this.#operand(node.right)];
    if (isComparison(operator)) {
      const chained = node.left.kind === 'binary' && isComparison(node.left.operator);
      if (chained && machine.language.dynamic)
        this.#refuse(node, 'is a chain of comparisons, which Range Lens cannot read');
      return () => compare(operator, left(), right(), machine);
    }
    if (operator !== '&&' && operator !== '||') return () => calculate(operator, left(), right(), machine);
    return () => {
      const first = left();
      const result = (first.value !== 0) === (operator === '||') ? first : right();
      return machine.language.dynamic ? result : truth(result.value !== 0);
    };
  }

  /**
   * Compiles an operand. With `#define MOD 1e9+7`, `x % MOD` means `x % 1e9 + 7`, so such a macro is refused: using its
   * value would differ from the real program.
   */
  #operand(node: Expression): Evaluate {
    const macro =
      node.kind === 'name' &&
      this.#machine.language.casts === 'prefix' &&
      this.#source.definitionOf(node.name);
    if (macro && macro.declarator === undefined && this.#parse(macro).kind === 'binary') {
      this.#refuse(
        node,
        'is a macro without parentheses, so the operators around it can change its value. Put parentheses around its definition',
      );
    }
    return this.#compile(node);
  }

  #name(name: string, span: Span): Evaluate | undefined {
    const value =
      this.#constants.get(name) ??
      this.#fileConstant(name, span) ??
      lookUp(this.#machine.language.constants, name) ??
      lookUp(this.#source.home.language.constants, name) ??
      this.#limit(name);
    if (value) this.#constants.set(name, value);
    return value && always(value);
  }

  #limit(name: string): Typed | undefined {
    const [, owner, member] = OWNER_AND_MEMBER.exec(name) ?? [];
    const type =
      owner === undefined
        ? undefined
        : this.#source.typeNamed(/numeric_limits<(.*)>/.exec(owner)?.[1] ?? owner);
    return type && limitOf(type, member);
  }

  #fileConstant(name: string, span: Span): Typed | undefined {
    const definition = this.#source.definitionOf(name);
    if (!definition || this.#chain.includes(name) || this.#chain.length > MAX_CONSTANT_CHAIN)
      return undefined;
    const { home } = this.#source;
    const machine = { ...this.#machine, language: home.language, running: false };
    const declared = definition.declarator ?? '';
    const type = home.language.dynamic ? undefined : home.types.mentionedIn(declared);
    try {
      const value = new Compiler(home, machine, type, { compiler: this, name }).constant(
        this.#parse(definition),
      );
      // Only a constant keeps its exact fraction. A variable holds the nearest float.
      const isConstant = home.language.constKeyword?.test(declared);
      const stored = type
        ? convert(value, type, machine)
        : isConstant
          ? value
          : { value: value.value, type: value.type };
      machine.notes?.add(`${name} is ${withAllDigits(stored.value)}, as defined in the file.`);
      return stored;
    } catch (error) {
      if (!(error instanceof InputError || error instanceof Fault)) throw error;
      return this.#refuse(
        span,
        `is defined as ${quote(home.text, definition.value)}, which Range Lens cannot evaluate as a constant`,
      );
    }
  }

  #parse({ value }: Definition): Expression {
    return new ExpressionParser(this.#source.home, value).whole();
  }

  #call(node: ExpressionOf<'call'>): Evaluate {
    const machine = this.#machine;
    const special = this.#constantCall(node);
    if (special) return always(special);

    const type = this.#source.typeNamed(/^static_cast<(.*)>$/.exec(node.name)?.[1] ?? node.name);
    if (type && node.args.length <= 1) {
      const [operand] = node.args;
      return operand ? this.#compile({ ...node, kind: 'cast', type, operand }) : always({ value: 0, type });
    }
    // In `a.min(b)` the owner is the first argument; in `i64::min(a, b)` it is only a namespace.
    const [, owner, member] = OWNER_AND_MEMBER.exec(node.name) ?? [];
    if (owner !== undefined && !builtinNamed(node.name, false)) {
      const receiver = { ...node, kind: 'name', name: owner } as const;
      if (this.#source.typeNamed(owner)) return this.#call({ ...node, name: member });
      if (this.#name(owner, node))
        return this.#call({ ...node, name: member, args: [receiver, ...node.args], method: true });
    }
    const builtin = builtinNamed(node.name, Boolean(node.method ?? machine.language.listAlgebra));
    const fits =
      builtin && (builtin.arity === undefined ? node.args.length > 1 : builtin.arity === node.args.length);
    if (!fits) return this.#refuse(node, 'is a call that Range Lens cannot evaluate');
    const operands = node.args.map((argument) => this.#compile(argument));
    return () =>
      builtin.run(
        operands.map((operand) => operand()),
        machine,
      );
  }

  /** Calls that only name a constant: `numeric_limits<int>::max()`, `typemax(Int)`, `float('inf')`. */
  #constantCall({ name, args }: ExpressionOf<'call'>): Typed | undefined {
    const [argument] = args;
    if (!argument) return this.#limit(name);
    const text = slice(this.#source.text, argument).replace(/["']/g, '');
    const type = /^(?:type|int)m(?:in|ax)$/.test(name) ? this.#source.typeNamed(text) : undefined;
    if (type) return limitOf(type, name.replace('int', 'type'));
    const isInfinity = name === 'float' && argument.kind === 'string' && /^[-+]?inf(?:inity)?$/i.test(text);
    return isInfinity ? { value: text.startsWith('-') ? -Infinity : Infinity, type: F64 } : undefined;
  }

  #withExpected(expected: ScalarType | undefined): Compiler {
    if (expected === this.#expected) return this;
    return new Compiler(this.#source, this.#machine, expected, { compiler: this, name: '' });
  }

  #withFaultsAt(span: Span, evaluate: () => Typed): Typed {
    try {
      return evaluate();
    } catch (error) {
      if (error instanceof Fault) this.#refuse(span, error.message);
      throw error;
    }
  }

  #refuse(span: Span, predicate: string): never {
    throw new InputError(`${quote(this.#source.text, span)} ${predicate}.`, {
      start: span.start,
      end: span.end,
    });
  }
}

function isLoneLiteral(node: Expression): boolean {
  if (node.kind === 'group') return isLoneLiteral(node.inner);
  if (node.kind === 'prefix') return isLoneLiteral(node.operand);
  return node.kind === 'number';
}

const always =
  (value: Typed): Evaluate =>
  () =>
    value;
