import type { Machine } from '../../syntax/expressions/machine.ts';
import type { Program } from '../../syntax/programs/program.ts';
import type { Family } from '../../syntax/programs/tokens.ts';
import type { Node } from '../../syntax/programs/tree.ts';
import type { Names } from './names.ts';
import type { Scope } from './scope.ts';
import type { Datum, Scalar } from './values.ts';

/** Makes a policy compute in the number type `to` instead of its own type `from`. */
export interface Override {
  readonly from: Scalar;
  readonly to: Scalar;
  /** The policy works on plain numbers, so every number in a signature is replaced. */
  readonly everywhere: boolean;
}

/** The part of the interpreter that is needed to resolve a type: the program, its names and its constants. */
export interface Declarations {
  readonly program: Program;
  readonly family: Family;
  readonly machine: Machine;
  readonly override: Override | undefined;
  readonly names: Names;
  /** Returns the value of an expression that has no variables. */
  evaluate(node: Node, scope: Scope): Datum;
}
