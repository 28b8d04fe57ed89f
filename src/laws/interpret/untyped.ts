/**
 * Rust infers the width of `let x = 1` from later code. Here such an integer is computed exactly, and is marked if its
 * value depends on that width. Its low bits are still right, so it can be used again once it meets a typed integer.
 */
import { BIG } from '../../syntax/languages/scalar-types.ts';
import { converted, type OnNumbers } from './arithmetic.ts';
import type { Runtime } from './runtime.ts';
import { asNumber, type Datum, isNumber, type NumberDatum } from './values.ts';

/** The low bits of these operators' results depend only on the low bits of the operands. */
const KEEPS_LOW_BITS = /^(?:[-+*&|^]|<<)$/;

export const infersWidths = ({ family, override }: Runtime): boolean =>
  family === 'rust' && override?.to !== BIG;

/** Returns the numbers, with each marked one converted to the type of a typed one. */
export function asNumbers(run: Runtime, data: readonly Datum[]): NumberDatum[] {
  return data.map((datum) => {
    if (!isNumber(datum) || !datum.needsWidth) return asNumber(datum);
    const typed = data.filter(isNumber).find(({ type }) => type !== BIG);
    return typed ? converted(datum, typed.type, run.machine) : asNumber(datum);
  });
}

/** Returns a function that applies a binary operator of Rust to two numbers. */
export function onRustNumbers(run: Runtime, spelling: string, apply: OnNumbers): OnNumbers {
  const isShift = spelling === '<<' || spelling === '>>';
  const keepsLowBits = KEEPS_LOW_BITS.test(spelling);
  const hasNarrowTypes = run.program.tokens.some(({ text }) => /[iu](?:8|16)$/.test(text));
  const limit = hasNarrowTypes ? 2 ** 7 : 2 ** 31;
  return (a, b) => {
    if (a.type !== BIG && b.type !== BIG) return apply(asNumber(a), asNumber(b));
    if (a.type !== BIG || (b.type !== BIG && !isShift)) {
      const [left, right] = asNumbers(run, [a, b]);
      return apply(left, right);
    }
    if (!keepsLowBits) return apply(asNumber(a), asNumber(b));
    const result = apply(a, isShift ? asNumber(b) : b);
    const known = [a, b].filter(({ needsWidth }) => !needsWidth);
    if (spelling === '&' && known.some(({ value }) => value >= 0)) return result;
    // A negative operand shows that the type is signed.
    const lowest = known.some(({ value }) => value < 0) ? -limit : 0;
    const fits = known.length === 2 && result.value >= lowest && result.value < limit;
    return fits ? result : { ...result, needsWidth: true };
  };
}

/** Applies Rust's `-` or `!` to an integer without a width. */
export function onUntyped(
  spelling: string,
  { value, needsWidth }: NumberDatum,
  apply: (operand: NumberDatum) => NumberDatum,
): NumberDatum {
  return { ...apply({ value, type: BIG }), needsWidth: needsWidth === true || spelling === '!' };
}
