import type { Num, Update } from '../../core/numbers/numeric.ts';
import type { StructureName } from '../../core/structures/structure.ts';
import type { Role, TestedPolicy, Value } from './tested-policy.ts';

export const LAW_NAMES = [
  'identity',
  'associativity',
  'update',
  'range-add',
  'mapping-identity',
  'mapping-distributes',
  'composition',
] as const;

export type LawName = (typeof LAW_NAMES)[number];

/** What a law needs for one case: runs of neighbouring elements with these lengths, and this many tags. */
export interface Form {
  readonly runs: readonly number[];
  readonly tags: number;
  /** The position of the first element, which matters for one such as `{a[i], i}`. The default is 0. */
  readonly start?: number;
}

/** One test case of a law, with its elements and tags already built. */
export interface BuiltCase {
  readonly runs: readonly (readonly Value[])[];
  readonly tags: readonly Value[];
  /** The largest magnitude among the numbers that it is made from. */
  readonly scale: number;
}

/** An update in a replay. If it has a `tag`, the user's own functions apply it. */
export interface ReplayedUpdate extends Update {
  readonly tag?: Value;
}

/** An array and what to do to it, so that a structure shows the failure. */
export interface Replay {
  readonly values: readonly Num[];
  readonly structure: StructureName;
  readonly blockSize?: number;
  /** The query runs from here to the end. */
  readonly first: number;
  readonly updates: readonly ReplayedUpdate[];
}

export interface Counterexample {
  readonly text: string;
  /** The two values that should be equal, field by field, if they are structs. */
  readonly sides?: Sides;
  /** Only plain numbers can be replayed. */
  readonly replay?: Replay;
}

export interface Sides {
  readonly titles: readonly [string, string];
  readonly fields: readonly { readonly name: string; readonly left: string; readonly right: string }[];
}

export interface Failure extends Counterexample {
  /** True if one side has no result, as after a division by zero. */
  readonly hasFault: boolean;
  /** True if another broken law hides this failure in the replay. */
  readonly isHidden?: boolean;
}

export interface Law {
  readonly name: LawName;
  /** The function that is reported as wrong if the law fails. */
  readonly role: Role;
  /** The other functions that it calls, apart from the operation. */
  readonly needs: readonly Role[];
  /**
   * Returns the forms of the cases to try. If `isFree`, any value can be an element, so longer runs may not be needed.
   */
  forms(isFree: boolean): readonly Form[];
  /** Throws NotAllowed if the case does not count. */
  test(policy: TestedPolicy, sample: BuiltCase): Failure | undefined;
}

export interface Verdict {
  readonly law: LawName;
  readonly role: Role;
  /** How many cases were tested. It is 0 if the user's code rejected all of them. */
  readonly cases: number;
  readonly counterexample?: Counterexample;
  /**
   * The values for which the law does hold, such as "values from 0". If this is set, the counterexample may never occur
   * in the user's program.
   */
  readonly holdsFor?: string;
}

export const isBroken = ({ counterexample, holdsFor }: Verdict): boolean =>
  counterexample !== undefined && holdsFor === undefined;
