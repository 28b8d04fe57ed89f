/** 0-based and inclusive. It is empty when `last` is `first - 1`. */
export interface Range {
  readonly first: number;
  readonly last: number;
}

/** A part of a range: loose values inside one block, or a run of whole blocks. */
export interface Part extends Range {
  readonly kind: 'values' | 'blocks';
}

export interface QuerySpan<A> extends Part {
  /** The aggregate of this span alone. */
  readonly value: A;
  /** The aggregate from the start of the query to the end of this span. */
  readonly running: A;
}

export interface UpdateSpan extends Range {
  /**
   * `shortcut`: one value was written and `updateBlock` mended its block.
   * `refold`: each value was written, and each block folded again.
   * `lazy`: whole blocks got a new aggregate and a pending change; no value was touched.
   */
  readonly kind: 'shortcut' | 'refold' | 'lazy';
}
