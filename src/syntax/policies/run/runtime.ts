/** What the parts of the interpreter know of one another. */
import type { Machine } from '../../expressions/machine.ts';
import { InputError, quote, type Span } from '../../input-error.ts';
import type { Num } from '../../../core/numbers/numeric.ts';
import type { Program } from '../parse/program.ts';
import type { Family } from '../parse/tokens.ts';
import type { FunctionNode, Node } from '../parse/tree.ts';
import type { Budget } from './budget.ts';
import type { Names } from './names.ts';
import type { Entry, Scope } from './scope.ts';
import type { Types } from './types.ts';
import { type Datum, type Scalar, type StructType, type Type, VOID } from './values.ts';

/** A variable, a field or an element. */
export interface Place {
  readonly cells: Datum[];
  readonly index: number;
}

/** One call of a function. */
export interface Frame {
  readonly slots: Datum[];
  /** For each slot that is a reference: what it refers to. */
  readonly places: Place[];
  readonly self: Datum;
  /** It is set while the statements up to the end of a loop or of the function are being left. */
  jump: 'return' | 'break' | 'continue' | undefined;
  result: Datum;
}

/** A compiled node. It is a closure over this folder's own functions: no text of the user is ever run. */
export type Code = ((frame: Frame) => Datum) & { readonly constant?: Datum };

/** A function of the user, with the scope that it is declared in. */
export interface Definition {
  readonly node: FunctionNode;
  readonly scope: Scope;
}

/** The names of keyword arguments, by position. */
export type Labels = readonly (string | undefined)[] | undefined;

export interface Routine {
  /** The positions of the reference parameters. After a call, `args` holds their last values. */
  readonly changes: readonly number[];
  call(args: Datum[], self: Datum, labels?: Labels): Datum;
}

/** Chooses among functions of one name. It gives nothing if none takes these arguments. */
export type Overloads = (args: readonly Datum[], labels?: Labels) => Routine | undefined;

export interface Runtime {
  readonly program: Program;
  readonly family: Family;
  readonly machine: Machine;
  readonly override: Override | undefined;
  readonly names: Names;
  readonly types: Types;
  readonly budget: Budget;
  /** Each constant m of an `x % m` in the code that has been compiled. */
  readonly moduli: Set<Num>;
  /** The functions that have been compiled. */
  readonly reached: Set<FunctionNode>;
  /** The statement that is running. */
  at: Span;
  compile(node: Node, context: Context): Code;
  /** The value of an expression that has no variables. */
  evaluate(node: Node, scope: Scope): Datum;
  /** The value of a variable that never changes. Any other is refused at `use`. */
  constant(entries: readonly Entry[], use: Span): Datum;
  overloads(definitions: readonly Definition[], typeArguments?: { nodes: Node[]; scope: Scope }): Overloads;
  /** The methods of a struct. For an operator, the free functions of that name. */
  methods(type: StructType, name: string): Overloads;
  freeOperators(type: StructType | undefined, name: string): Overloads;
  /** A value as a variable of this type holds it. */
  coerce(datum: Datum, type: Type | undefined): Datum;
}

export interface Local {
  readonly slot: number;
  readonly isReference: boolean;
}

/** The local variables of the function that is being compiled. */
export class Locals {
  #blocks = [new Map<string, Local>()];
  #count = 0;

  declare(name: string, isReference = false): Local {
    const local = { slot: this.#count++, isReference };
    this.#blocks[this.#blocks.length - 1].set(name, local);
    return local;
  }

  find(name: string): Local | undefined {
    return this.#blocks.findLast((block) => block.has(name))?.get(name);
  }

  findInThisBlock(name: string): Local | undefined {
    return this.#blocks.at(-1)?.get(name);
  }

  /** The parameter of this name, even if a variable of an inner block hides it. */
  parameter(name: string): Local | undefined {
    return this.#blocks[0].get(name);
  }

  inBlock<T>(compile: () => T): T {
    this.#blocks.push(new Map());
    const result = compile();
    this.#blocks.pop();
    return result;
  }
}

export interface Context {
  readonly run: Runtime;
  readonly scope: Scope;
  readonly locals: Locals;
  /** Constants are worked out as a compiler does it, and all else as a running program does. */
  readonly machine: Machine;
  /** What the function calls its object. */
  readonly receiver?: string;
  /** Parts of the expression whose values are given from outside, each in a slot. */
  readonly inputs?: ReadonlyMap<Node, number>;
}

/** Another number type for a policy than its own. */
export interface Override {
  readonly from: Scalar;
  readonly to: Scalar;
  /** The policy works on plain numbers, so every number in a signature is replaced. */
  readonly everywhere: boolean;
}

export const newFrame = (self: Datum, slots: Datum[] = []): Frame => ({
  slots,
  places: [],
  self,
  jump: undefined,
  result: VOID,
});

export const always = (constant: Datum): Code => Object.assign(() => constant, { constant });

export const refusal = ({ source }: Program, span: Span, predicate: string): InputError =>
  new InputError(`${quote(source.text, span)} ${predicate}.`, span);

/** Whether a `template <>` of the file declares this name again. */
export function isSpecialized({ program: { tokens } }: Runtime, name: string): boolean {
  return tokens.some(({ text }, i) => {
    if (text !== 'template' || tokens[i + 2]?.text !== '>') return false;
    const head = tokens.slice(i, i + 30);
    return head
      .slice(
        0,
        head.findIndex((token) => /^[({=;]$/.test(token.text)),
      )
      .some((token) => token.text === name);
  });
}

/** What `read` gives, or undefined if it meets something that cannot be read. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Works a value out once for each key. */
export function remembered<K, V>(known: Map<K, V>, key: K, make: () => V): V {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make()));
  return value;
}
