/** Decides whether the commas of plain data separate values, decimals (1,5) or thousands (1,500). */
import { type Choice, decide, InputError, quote, type Span } from '../input-error.ts';
import { slice } from '../source/scanning.ts';
import { COMMA_NOTES, type CommaStyle, DECIMAL_COMMA, THOUSANDS_COMMA, THOUSANDS_POINT } from './field.ts';
import type { Job } from './job.ts';

const LABELS: Readonly<Record<CommaStyle, string>> = {
  separator: 'commas between columns',
  decimal: 'decimal commas',
  thousands: 'thousands separators',
};

/** The style is decided from this many characters. A later field in another style is refused when it is read. */
export const SAMPLE_LENGTH = 100_000;
/** Matches a number such as `1 234,5`. */
const SPACED_DECIMAL = /(?<![\d,])\d{1,3}(?: \d{3})+,\d+/;

/** The styles under which every one of these fields is one number. */
export function stylesThatFit(fields: readonly string[]): CommaStyle[] {
  const withComma = fields.filter((field) => field.includes(','));
  const hasDecimalPoint = fields.some(
    (field) => /^[^,]*\.[^,]*$/.test(field) && !THOUSANDS_POINT.test(field),
  );
  const styles: CommaStyle[] = [];
  if (!hasDecimalPoint && withComma.every((field) => DECIMAL_COMMA.test(field))) styles.push('decimal');
  if (withComma.every((field) => THOUSANDS_COMMA.test(field))) styles.push('thousands');
  return styles;
}

/**
 * Adds a note that 2.300 among integers may mean 2300, as in much of Europe. `pointed` are the fields that have a
 * point.
 */
export function noteDoubtfulPoints({ notes }: Job, pointed: readonly string[]): void {
  if (pointed.length === 0 || !pointed.every((field) => THOUSANDS_POINT.test(field))) return;
  const [example] = pointed;
  notes.add(
    `The point in “${example}” is read as a decimal point. If the value is ${example.replaceAll('.', '')}, remove the point.`,
  );
}

/** Returns the only possible style, or asks the user, and adds a note. `example` is a field with a comma. */
export function chooseStyle(
  { source, answers, notes }: Job,
  styles: readonly CommaStyle[],
  example: Span,
): CommaStyle {
  const choices = styles.map((style): Choice & { style: CommaStyle } => ({
    id: `commas ${style}`,
    label: LABELS[style].replace(/^./, (letter) => letter.toUpperCase()),
    detail: COMMA_NOTES[style],
    style,
  }));
  const question = `${quote(source.text, example)} could have ${styles.map((style) => LABELS[style]).join(' or ')}.`;
  const { style } = choices.length === 1 ? choices[0] : decide(answers, question, example, choices);
  notes.add(COMMA_NOTES[style]);
  return style;
}

export function commaStyleOf(job: Job, body: Span): CommaStyle {
  const whole = slice(job.source.code, body);
  if (!whole.includes(',')) return 'separator';
  const from = Math.max(whole.lastIndexOf('\n', whole.indexOf(',')) - 1000, 0);
  const sample = whole.slice(from, from + SAMPLE_LENGTH);
  const fields = sample.split(/,?[\s;]+/).filter(Boolean);
  if (from + SAMPLE_LENGTH < whole.length && fields.length > 1) fields.pop();
  const example = fields.find((field) => field.includes(','));
  if (example === undefined) return 'separator';
  const start = body.start + from + sample.indexOf(example);
  const span = { start, end: start + example.length };

  const styles = stylesThatFit(fields);
  const spaced = styles.includes('decimal') && /[;\t\n]/.test(sample) && SPACED_DECIMAL.exec(sample);
  if (spaced) {
    const place = {
      start: body.start + from + spaced.index,
      end: body.start + from + spaced.index + spaced[0].length,
    };
    throw new InputError(
      `“${spaced[0]}” could be one number with spaces between its thousands, or several numbers. Remove the spaces, or replace them with semicolons.`,
      place,
    );
  }
  if (fields.length === 1) {
    // 100,200 is read as two values. 1,000 may be one value, because nobody writes zero as 000.
    return styles.includes('thousands') && /,0\d\d/.test(example)
      ? chooseStyle(job, ['separator', 'thousands'], span)
      : 'separator';
  }
  if (/,\s/.test(sample)) {
    return styles.includes('thousands') ? chooseStyle(job, ['separator', 'thousands'], span) : 'separator';
  }
  const commasIn = (field: string): number => field.split(',').length;
  const isGrid =
    !/[^\s][ \t;]+\S/.test(sample) && fields.every((field) => commasIn(field) === commasIn(example));
  if (styles.length === 0) return 'separator';
  return chooseStyle(job, isGrid ? [...styles, 'separator'] : styles, span);
}
