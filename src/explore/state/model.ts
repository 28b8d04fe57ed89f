import type { TheirNodes } from '../../compare/their-nodes.ts';
import type { NumberType, Update, Values } from '../../core/numbers/numeric.ts';
import type { StructureName } from '../../core/structures/structure.ts';
import type { Convention, LayoutView, Notice, Range, Spotlight } from '../../protocol.ts';
import type { ScalarType } from '../../syntax/languages/language.ts';
import type { CustomPolicy } from '../../laws/custom-policy.ts';
import type { History } from './history.ts';

/** An array from any source. Its values are never changed. */
export interface ArrayData {
  readonly values: Values;
  readonly notes: readonly string[];
  readonly name?: string;
  readonly declaredType?: ScalarType;
}

export interface Choices extends Convention {
  readonly policy: string;
  /** The default is exact, or f64 if a value is a fraction. */
  readonly numberType?: NumberType;
  readonly modulus?: bigint;
  /** The default is `sqrt`. If the structure cannot be used with the policy, the panel shows a segment tree. */
  readonly structure?: StructureName;
  /** The default is ⌊√n⌋. */
  readonly blockSize?: number;
}

/** The choices, updates and range that a panel should show, such as those at a check comment. */
export interface PanelPreset {
  readonly choices: Choices;
  readonly updates: readonly Update[];
  readonly range?: Range;
}

/** The user's own block aggregates. An item that is not a number is NaN. */
export interface TheirBlocks {
  readonly name: string;
  readonly values: Values;
}

/** Why the panel does not show the current values of its source. */
export interface Staleness {
  readonly text: string;
  /** Whether the problem has a position in the document that the user can go to. */
  readonly hasPlace?: boolean;
}

/** Everything that the user has chosen and done in one panel. It is immutable: each action makes a new state. */
export interface State {
  readonly data: ArrayData;
  readonly choices: Choices;
  readonly history: History;
  /** The user's own policies. */
  readonly customs: readonly CustomPolicy[];
  readonly range: Range;
  /** What the stepper explains: the query of `range`, or the last applied update. */
  readonly explained: 'query' | 'update';
  /** Null shows the whole operation. */
  readonly step: number | null;
  readonly spotlight: Spotlight;
  /** The source's earlier values, latest first. */
  readonly earlier: readonly Values[];
  /** New values from the source that are not used yet, because the user has edits or the choices do not fit them. */
  readonly incoming?: ArrayData;
  readonly staleness?: Staleness;
  /** At most one of these two is compared at a time. */
  readonly theirBlocks?: TheirBlocks;
  readonly theirNodes?: TheirNodes;
  /** The entry of the history that the user has gone to. */
  readonly entry?: number;
  /** What Test My Code found. */
  readonly report?: Notice;
  readonly showsOnly?: LayoutView['showsOnly'];
}
