import type { Mark, NodeTouch } from '../../protocol.ts';

/** The names of the marks, for screen readers and the legend. */
export const MARK_NAMES: Readonly<Record<Mark['kind'], string>> = {
  values: 'read',
  blocks: 'covered by a node that was read',
  written: 'written',
  deferred: 'updated lazily',
};

export const OUT_OF_DATE = 'out of date until a tag above it is pushed';

export const TOUCH_NAMES: Readonly<Record<NodeTouch, string>> = {
  read: 'read',
  subtracted: 'subtracted',
  visited: 'passed through',
  pushed: 'tag pushed down',
  tagged: 'updated lazily',
  written: 'written',
  recomputed: 'recomputed',
};
