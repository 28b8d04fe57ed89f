/** Decides whether a new variable refers to an existing one or gets a copy of it. */
import { lastName, type Node, type NodeOf, pathOf } from '../parse/tree.ts';
import type { Context, Frame, Place } from './runtime.ts';
import { isScalar, type Type, Unreadable } from './values.ts';
import { compilePlace, type PlaceCode } from './variables.ts';

/** Returns the place that `value` borrows, as `&mut x` does, or as a Rust variable does that is itself a `&mut`. */
export function borrowedPlace(value: Node, context: Context): PlaceCode | undefined {
  const borrows = value.kind === 'reference' ? value.mutable : isRustReference(value, context);
  return borrows ? compilePlace(value, context) : undefined;
}

function isRustReference(value: Node, { run, scope: { node }, locals }: Context): boolean {
  if (run.family !== 'rust' || value.kind !== 'name' || node.kind !== 'function') return false;
  if (value.name === node.receiver?.name) return node.receiver.mutable === true;
  const local = locals.find(value.name);
  if (!local || local !== locals.parameter(value.name)) return local?.isReference === true;
  const type = node.parameters.find(({ target }) => lastName(target) === value.name)?.type;
  return type?.kind === 'reference' && type.mutable;
}

/** Returns the place that a declared variable refers to. The code returns undefined if the variable gets a copy. */
export function referredPlace(
  { type: written, value, constant }: NodeOf<'declare'>,
  type: Type | undefined,
  context: Context,
): ((frame: Frame) => Place | undefined) | undefined {
  if (!value) return undefined;
  // Rust's `let mut y = x` can later point somewhere else, so an assignment to y must not change x.
  if (written?.kind !== 'reference')
    return constant === false && value.kind === 'name' ? undefined : borrowedPlace(value, context);
  if (written.mutable) return compilePlace(value, context);
  const target = context.run.family === 'cpp' && pathOf(value) ? compilePlace(value, context) : undefined;
  if (!target) return undefined;
  // C++'s `const T&` and `auto&&` refer to a variable of the same type, and to a temporary copy of anything else.
  return (frame) => {
    try {
      const place = target(frame);
      const own = place.cells[place.index].type;
      return !type || own === type || (own.kind === type.kind && !isScalar(type) && type.kind !== 'struct')
        ? place
        : undefined;
    } catch (error) {
      if (error instanceof Unreadable) return undefined;
      throw error;
    }
  };
}
