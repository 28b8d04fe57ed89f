import type { Link } from './link.ts';

/** For an array with no source to follow: pasted, typed, or a counterexample. */
export const detachedLink = (label: string): Link => ({
  origin: { kind: 'detached', label },
  label,
  attach() {},
  dispose() {},
});
