import type { Mark } from '../../protocol.ts';

/** For screen readers, and in the legend. */
export const MARK_NAMES: Readonly<Record<Mark['kind'], string>> = {
  values: 'read',
  blocks: 'covered by its block',
  written: 'written',
  deferred: 'updated lazily',
};
