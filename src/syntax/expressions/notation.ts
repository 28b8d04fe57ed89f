import { compact, isInteger } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { InputError, quote, type Span } from '../input-error.ts';
import { NOTATION } from '../languages/neutral.ts';
import { Source } from '../source/source.ts';
import { Compiler } from './compiler.ts';
import { ExpressionParser } from './parser.ts';

/** Evaluates a number that the user typed into Range Lens, such as 10^9 + 7. It may use the constants of `home`. */
export function readNotation(text: string, home?: Source): Num {
  const source = new Source(text, NOTATION, home);
  return notationAt(source, { start: 0, end: text.length });
}

/** Does the same as `readNotation` for a part of a source. An integer is returned in compact form. */
export function notationAt(source: Source, span: Span): Num {
  const expression = new ExpressionParser(source, span).whole();
  const { value } = new Compiler(source, { language: NOTATION, running: false }).constant(expression);
  if (Number.isNaN(value)) throw new InputError(`${quote(source.text, span)} is NaN, not a number.`, span);
  return isInteger(value) ? compact(value) : value;
}
