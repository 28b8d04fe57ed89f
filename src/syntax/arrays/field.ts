import { Fault } from '../../core/numbers/fault.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { readNumber } from '../expressions/number-literal.ts';
import { InputError, quote, type Span } from '../input-error.ts';
import { PLAIN } from '../languages/neutral.ts';
import { lookUp } from '../languages/scalar-types.ts';
import type { Notes } from '../notes.ts';

/** What a comma between two digits means in plain data. */
export type CommaStyle = 'separator' | 'decimal' | 'thousands';

/** Matches `1,5` and `1.234,5`. */
export const DECIMAL_COMMA = /^[-+]?(?:\d*|\d{1,3}(?:\.\d{3})+),\d+(?:[eE][-+]?\d+)?$/;
/** Matches `1,234` and `1,234.5`. */
export const THOUSANDS_COMMA = /^[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
/** Matches `1.234` and `1.234.567`. */
export const THOUSANDS_POINT = /^[-+]?[1-9]\d{0,2}(?:\.\d{3})+$/;
/** Matches `1 234,5` and `1’234.5`. */
const THOUSANDS_SPACE = /^[-+]?[1-9]\d{0,2}(?:[ \u202f\u2009’]\d{3})+(?:[.,]\d+)?$/;

export const COMMA_NOTES: Readonly<Record<CommaStyle, string>> = {
  separator: 'Commas are read as separators.',
  decimal: 'Commas are read as decimal commas: 1,5 is 1.5.',
  thousands: 'Commas are read as thousands separators: 1,500 is 1500.',
};

/** Removes the spaces and apostrophes that group digits, as in `1 234` and `1’234`. */
export const withoutDigitGrouping = (field: string): string => field.replace(/[ \u202f\u2009’]/g, '');

/**
 * Parses one field of plain data as a signed number. It is never read as an expression, so 2024-01-05 is not a number.
 */
export function parseField(field: string, style: CommaStyle, notes?: Notes): Num | undefined {
  let text = THOUSANDS_SPACE.test(field) ? withoutDigitGrouping(field) : field;
  if (style === 'thousands' && THOUSANDS_COMMA.test(text)) text = text.replaceAll(',', '');
  else if (style === 'decimal' && (DECIMAL_COMMA.test(text) || THOUSANDS_POINT.test(text))) {
    text = text.replaceAll('.', '').replace(',', '.');
  }
  const unsigned = text.replace(/^[-+]/, '');
  const constant = lookUp(PLAIN.constants, unsigned);
  if (!constant && !/^\.?\d[\w.'+-]*$/.test(unsigned)) return undefined;
  try {
    const { value } = constant ?? readNumber(unsigned, { language: PLAIN, running: false, notes });
    return text.startsWith('-') && value !== 0 ? -value : value;
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

export function notANumber(text: string, span: Span): InputError {
  const isHuge = /^[-+]?(?:\d{400}|[\d.]+e\+?\d{3})/i.test(
    text.slice(span.start, Math.min(span.end, span.start + 500)),
  );
  return new InputError(
    `${quote(text, span)} is ${isHuge ? 'too large or too long to read as a number' : 'not a number'}.`,
    span,
  );
}

/** Matches the words that programs write in place of a number, such as `NaN`, `null`, `#N/A` and `#DIV/0!`. */
const NO_VALUE = /^(?:[-+]?(?:nan|inf(?:inity)?)|null|none|nil|#?n\/?a|undefined|true|false|#[\w/]+[!?])$/i;

/** Tells whether a field is words, and not a mistyped or missing number. */
export const isTitle = (field: string): boolean =>
  /^\D*\p{L}/u.test(field.slice(0, 200)) && !NO_VALUE.test(field);
