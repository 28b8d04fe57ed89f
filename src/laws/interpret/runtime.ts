/** The types and helpers that the parts of the interpreter share. */
import type { Machine } from '../../syntax/expressions/machine.ts';
import type { Span } from '../../syntax/input-error.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import type { FunctionNode, Node } from '../../syntax/programs/tree.ts';
import type { StepBudget } from './budget.ts';
import type { Declarations } from './declarations.ts';
import type { FunctionInScope, ScopeEntry, Scope } from './scope.ts';
import type { Types } from './types.ts';
import { type Datum, isNumber, type StructType, type Type, VOID } from './values.ts';

/** A location that can be assigned: a variable, a field or an element. Its value is `cells[index]`. */
export interface Place {
  readonly cells: Datum[];
  readonly index: number;
}

export const placeOf = (datum: Datum): Place => ({ cells: [datum], index: 0 });

/** One call of a function. */
export interface Frame {
  readonly slots: Datum[];
  /** For each slot that is a reference, this holds the place that it refers to. */
  readonly places: Place[];
  readonly self: Datum;
  /** It is set while a `return`, `break` or `continue` is skipping statements. */
  jump: 'return' | 'break' | 'continue' | undefined;
  result: Datum;
}

/** A compiled node. It is a closure over this folder's own functions, so the user's text is never executed. */
export type Code = ((frame: Frame) => Datum) & { readonly constant?: Datum };

/** The names of keyword arguments, by position. */
export type ArgumentNames = readonly (string | undefined)[] | undefined;

/** A compiled function of the user. */
export interface Routine {
  /** The positions of the parameters that refer to the caller's variables. */
  readonly shares: readonly number[];
  /** Those of them that are not constant. After a call, `args` holds their last values. */
  readonly changes: readonly number[];
  readonly resultType: Type | undefined;
  /** `places` says where the shared arguments are stored. */
  call(args: Datum[], self: Datum, labels?: ArgumentNames, places?: readonly (Place | undefined)[]): Datum;
}

/** Chooses among functions of one name. It returns undefined if none takes these arguments. */
export type Overloads = (args: readonly Datum[], labels?: ArgumentNames) => Routine | undefined;

export interface Runtime extends Declarations {
  readonly types: Types;
  readonly budget: StepBudget;
  /** Each constant m of an `x % m` in the code that has been compiled. */
  readonly moduli: Set<Num>;
  /** The functions that have been compiled. */
  readonly reached: Set<FunctionNode>;
  /** The statement that is running. */
  at: Span;
  compile(node: Node, context: Context): Code;
  /** Returns the value of a variable that never changes. For any other, it throws an InputError at `use`. */
  constant(entries: readonly ScopeEntry[], use: Span): Datum;
  overloads(
    definitions: readonly FunctionInScope[],
    typeArguments?: { nodes: Node[]; scope: Scope },
  ): Overloads;
  /** Returns the methods of this name of a struct. */
  methods(type: StructType, name: string): Overloads;
  /** Returns the operators of this name that are declared outside a struct, or as its friends. */
  freeOperators(type: StructType | undefined, name: string): Overloads;
  /** Converts a value as an assignment to a variable of this type does. */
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
  /** Constants are computed by the rules of a compiler, and everything else by those of a running program. */
  readonly machine: Machine;
  /** The name by which the function refers to its object, such as `this`. */
  readonly receiver?: string;
  /** Parts of the expression whose values are given from outside, each in a slot. */
  readonly inputs?: ReadonlyMap<Node, number>;
}

export const newFrame = (self: Datum, slots: Datum[] = []): Frame => ({
  slots,
  places: [],
  self,
  jump: undefined,
  result: VOID,
});

export const always = (constant: Datum): Code => Object.assign(() => constant, { constant });

/** Records the right side of a `%` or the like as a modulus, if it is a constant number. */
export function noteModulus({ moduli }: Runtime, { constant }: Code): void {
  if (constant && isNumber(constant)) moduli.add(constant.value);
}
