/** Decides which lines of plain data are the array: all, one row, or those after a count. */
import { count, plural } from '../../core/format.ts';
import { decide, quote, type Span } from '../input-error.ts';
import { arrayOfTest, integersOf, MAX_HEADER_FIELDS } from './data-cases.ts';
import { linesOf, type Shape } from './data-shape.ts';
import type { Job } from './job.ts';
import { pickRow } from './rows.ts';

export function chooseLines(job: Job, body: Span, shape: Shape, hasTitle: boolean): Span {
  const { lines, firstLines, laterWidth } = shape;
  if (lines <= 1 || shape.continued) return body;
  // Under a title, lines with the same number of fields are a column or a table, and have no count line.
  const counted = hasTitle && laterWidth === firstLines[0].fields ? undefined : afterCount(job, body, shape);
  if (counted) return counted;
  if (laterWidth === firstLines[0].fields) return laterWidth === 1 ? body : rowOrAll(job, body);
  job.notes.add(`The ${count(lines)} lines have different lengths, and are read as one list.`);
  return body;
}

const rowOrAll = (job: Job, rows: Span): Span =>
  pickRow(job, linesOf(job.source.code, rows), rows)?.row ?? rows;

function countsTests({ source, answers }: Job, line: Span): boolean {
  const question = `${quote(source.text, line)} could be the number of tests, or the number of values in the second line.`;
  const { id } = decide(answers, question, line, [
    { id: 'first line tests', label: 'It is the number of tests' },
    { id: 'first line length', label: 'It is the number of values' },
  ]);
  return id === 'first line tests';
}

/**
 * Returns the lines of the array if the data starts with counts, as contest input does. Otherwise it returns undefined.
 */
function afterCount(job: Job, body: Span, shape: Shape): Span | undefined {
  const { firstLines, lines, fields, laterWidth } = shape;
  const { source, notes, answers } = job;
  const [first, second] = firstLines;
  const header = integersOf(source.code, first);
  const rest = { start: second.start, end: body.end };
  const following = fields - first.fields;
  const [n] = header;
  const take = (span: Span, note = 'The first line is read as a count.'): Span => {
    notes.add(note);
    return span;
  };
  const ask = (question: string, counted: Span): Span | undefined => {
    const { id } = decide(answers, question, first, [
      { id: 'first line count', label: 'The first line is a count', detail: 'Leave it out of the array' },
      { id: 'first line values', label: 'The first line is data', detail: 'Keep it' },
    ]);
    return id === 'first line count' ? take(counted) : undefined;
  };
  if (n === undefined) return undefined;
  const firstLine = quote(source.text, first);

  if (laterWidth === first.fields) {
    // All lines have the same number of fields, so the first line may match the count only by chance.
    if (first.fields === 1 && n === following && n > 1) {
      return ask(`${firstLine} could be a count of the values after it, or the first value.`, rest);
    }
    if (header.length === 2 && n === 2 && header[1] === lines - 2) {
      return ask(
        `${firstLine} could be a count of values and queries, or the first row of a matrix.`,
        second,
      );
    }
    return undefined;
  }
  if (header.length === 2 && n === lines - 1 && n > 1 && header[1] === laterWidth) {
    return take(rowOrAll(job, rest), 'The first line is read as the size of a matrix.');
  }
  const test = header.length === 1 ? afterNumberOfTests(job, body, shape, n) : undefined;
  if (test) return test;
  if (header.length === 1 && n === following) return take(rest);
  if (header.includes(second.fields) && (n === second.fields || second.fields > first.fields)) {
    const skipped = lines > 2 ? ` Range Lens skips the ${plural(lines - 2, 'line')} after the array.` : '';
    return take(second, `The first line is read as a count.${skipped}`);
  }
  if (header.length === 1 && second.fields > 1) {
    const question = `${firstLine} could be a value, or a count that does not match the ${plural(following, 'value')} after it.`;
    return ask(question, rest);
  }
  return undefined;
}

/** Returns the array of one test, if the `n` in the first line is a number of tests. */
function afterNumberOfTests(job: Job, body: Span, shape: Shape, n: number): Span | undefined {
  const { source, notes, cursor } = job;
  const [first, second, third] = shape.firstLines;
  if (!third) return undefined;
  const test = n > 1 ? arrayOfTest(source.code, body, shape, n, cursor) : undefined;
  // If all later lines have n values, they may also be one array with its queries.
  if (test && (shape.laterWidth !== n || countsTests(job, first))) {
    const which = test.index === 0 ? 'the first test' : `test ${count(test.index + 1)}`;
    notes.add(`The input is read as ${count(n)} tests. This is the array of ${which}.`);
    return test.array;
  }
  const secondCountsThird = third.fields > 1 && integersOf(source.code, second)[0] === third.fields;
  const mayBeArrayAndQuery = second.fields === n && n !== 1 && third.fields <= MAX_HEADER_FIELDS;
  if (!secondCountsThird || mayBeArrayAndQuery) return undefined;
  notes.add('The first two lines are read as the number of tests and a count. This is the first test.');
  return third;
}
