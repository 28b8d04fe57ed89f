import { declarationOf } from '../arrays/declaration.ts';
import { arraysIn } from '../arrays/find-literal.ts';
import type { Literal } from '../arrays/literals.ts';
import { enclosed } from '../source/enclosures.ts';
import { trim } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import type { Marker } from './check.ts';

export const MARKER = 'range-lens:';

/**
 * Matches a line such as `// range-lens: …`. No letter or digit may come before the marker, so that a sentence can
 * mention it.
 */
const MARKED_LINE = new RegExp(`^([^\\p{L}\\d\\n]{0,200}${MARKER})(.*)`, 'gmu');
/** Matches the start of a remark (` // …`, ` # …`, ` -- …`), or a `;` or `*` at the end of the line. */
const REMARK = /\s(?:\/\/|#|--\s)|[;*]\s{0,80}$/;

/** Returns the checks of a text, in order. A marker inside a string is not a check. */
export function markersIn({ text, language }: Source): Marker[] {
  const markers: Marker[] = [];
  for (const { enclosure, start, contentEnd, end } of enclosed(text, language)) {
    const comment = text.slice(start, contentEnd);
    if (enclosure.kind !== 'comment' || !comment.includes(MARKER)) continue;
    for (const { index, 1: head, 2: rest } of comment.matchAll(MARKED_LINE)) {
      const from = start + index + head.length;
      const length = REMARK.exec(rest)?.index ?? rest.length;
      markers.push({ ...trim(text, { start: from, end: from + length }), commentEnd: end });
    }
  }
  return markers;
}

export interface CheckedArray {
  /** Undefined for the checks that stand before every array. */
  readonly literal: Literal | undefined;
  readonly markers: Marker[];
}

/**
 * Groups the checks by the nearest array declared before them. After the first named array, unnamed ones are ignored.
 */
export function groupByArray(source: Source, markers: readonly Marker[]): CheckedArray[] {
  const groups: CheckedArray[] = [];
  const literals = arraysIn(source);
  let upcoming = literals.next();
  let literal: Literal | undefined;
  let hasName = false;
  for (const marker of markers) {
    for (; !upcoming.done && upcoming.value.start < marker.start; upcoming = literals.next()) {
      const isNamed = declarationOf(source, upcoming.value).name !== undefined;
      if (isNamed || !hasName) literal = upcoming.value;
      hasName ||= isNamed;
    }
    const last = groups.at(-1);
    if (last && last.literal === literal) last.markers.push(marker);
    else groups.push({ literal, markers: [marker] });
  }
  return groups;
}
