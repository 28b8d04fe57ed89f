import type { Link } from './link.ts';

/** Returns a link for an array that has no source to watch, such as a pasted array or a counterexample. */
export const detachedLink = (label: string): Link => ({
  origin: { kind: 'detached', label },
  label,
  attach() {},
  dispose() {},
});
