import type { Values } from '../../core/numbers/numeric.ts';
import type { Range } from '../../core/range.ts';
import type { Span } from '../input-error.ts';
import type { ScalarType } from '../languages/language.ts';

/** Where each value stands in the text. Both lists never decrease. */
export interface Places {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** The values that are repeated or filled in. Their place is the text that produces them, such as `[0] * 5`. */
  readonly implied: readonly Range[];
}

export interface Reading {
  readonly values: Values;
  /** Guesses that the user should see. */
  readonly notes: string[];
  readonly places: Places;
  /** The text that was read as the array. */
  readonly extent: Span;
  /** A cursor offset that finds this array again. If there is none, use `extent` as a selection. */
  readonly anchor?: number;
  readonly name?: string;
  readonly declaredType?: ScalarType;
}

export interface ReadOptions {
  readonly languageId?: string;
  /** Take the array at this offset. */
  readonly cursor?: number;
  /** Take this part of the text. With neither this nor a cursor, all of the text is the selection. */
  readonly selection?: Span;
  /** The ids of the choices made for earlier AmbiguousInput errors. */
  readonly answers?: readonly string[];
}

/** Which array was read, apart from its values. */
export type Identity = Pick<Reading, 'name' | 'declaredType' | 'extent' | 'anchor'>;
