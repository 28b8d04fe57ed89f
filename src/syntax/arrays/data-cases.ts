/** Contest input with several tests: their number, then for each a line of counts, an array and perhaps queries. */
import type { Span } from '../input-error.ts';
import { slice } from '../source/scanning.ts';
import { countFields, linesOf, type Shape } from './data-shape.ts';

/** A contest's first line: n, then perhaps the number of queries and other parameters. */
export const MAX_HEADER_FIELDS = 4;
const MAX_HEADER_LENGTH = 200;

/** Returns the numbers of a line that could be a line of counts, or an empty list for any other line. */
export function integersOf(code: string, line: Span): number[] {
  const fields = line.end - line.start > MAX_HEADER_LENGTH ? [] : slice(code, line).split(/[ \t]+/);
  const fits = fields.length <= MAX_HEADER_FIELDS && fields.every((field) => /^\d+$/.test(field));
  return fits ? fields.map(Number) : [];
}

/** Returns the number of lines after a test's array. `nextCounts` consumes the next line and returns its numbers. */
type QueryLineCounter = (counts: readonly number[], nextCounts: () => number[]) => number | undefined;

/** The layouts to try: no queries, q in the line of counts, q on its own line after the array, and one query. */
const QUERY_LINE_COUNTERS: readonly QueryLineCounter[] = [
  () => 0,
  ...[1, 2, 3].map((field) => (counts: readonly number[]) => counts.at(field)),
  (_, nextCounts) => {
    const counts = nextCounts();
    return counts.length === 1 ? counts[0] : undefined;
  },
  () => 1,
];

export interface TestArray {
  readonly array: Span;
  readonly index: number;
}

/**
 * Returns the array of the test at the cursor, or of the first test. Returns undefined unless the tests use exactly all
 * lines.
 */
export function arrayOfTest(
  code: string,
  body: Span,
  { firstLines, lines: lineCount }: Shape,
  tests: number,
  cursor = 0,
): TestArray | undefined {
  const [, second, third] = firstLines;
  for (const countQueryLines of QUERY_LINE_COUNTERS) {
    const found = tryLayout(countQueryLines);
    if (found) return found;
  }
  return undefined;

  function tryLayout(countQueryLines: QueryLineCounter): TestArray | undefined {
    const lines = linesOf(code, { start: second.start, end: body.end });
    let left = lineCount - 1;
    const next = (): Span => {
      left--;
      const line = lines.next();
      return line.done ? { start: body.end, end: body.end } : line.value;
    };
    let found: TestArray | undefined;
    for (let index = 0; index < tests; index++) {
      const [header, array] = [next(), next()];
      const counts = integersOf(code, header);
      if (counts.length !== second.fields) return undefined;
      const size = index === 0 ? third.fields : countFields(code, array.start, array.end, true);
      if (counts[0] !== size) return undefined;
      if (index === 0 || header.start <= cursor) found = { array, index };
      const queries = countQueryLines(counts, () => integersOf(code, next()));
      if (queries === undefined || queries > left) return undefined;
      if (index === tests - 1) return queries === left ? found : undefined;
      for (let i = 0; i < queries; i++) next();
    }
    return undefined;
  }
}
