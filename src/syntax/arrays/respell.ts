import { isInt32, isInteger } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import type { Language } from '../languages/language.ts';

/**
 * Returns the text for `value` that replaces the number `old`, with the same base and suffix if possible. The caller
 * must read the result again to check that it gives `value`.
 */
export function writeLike(
  value: Num,
  old: string,
  { suffixes, infinity = 'Infinity', literalTypes }: Language,
): string {
  if (value === Infinity || value === -Infinity) return value < 0 ? `-${infinity}` : infinity;
  // Split `0xFFu` into `0x`, `FF` and `u`. Of a decimal number, only the suffix is captured.
  const [, prefix = '', digits = '', suffix = ''] =
    /^[-+]?(?:(0[xX])([\da-fA-F_']+)|[\d_'.]+(?:[eE][-+]?\d+)?)(_?[a-zA-Z]\w*)?$/.exec(old) ?? [];
  if (!isInteger(value)) {
    const text = String(value) + (/^_?[fd]/i.test(suffix) ? suffix : '');
    return old.includes(',') ? text.replace('.', ',') : text;
  }
  const isFloat = prefix === '' && /^[-+]?\d*\.\d*\w*$/.test(old);
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return value.toExponential() + suffix;
  if (isFloat) return `${value}.0${suffix}`;

  // In Java, a literal that does not fit an int needs the suffix L.
  const needsLong =
    suffix === '' && !isInt32(value) && suffixes.l?.length === 1 && literalTypes[0].width?.bits === 32;
  const hex = value.toString(16);
  const text =
    prefix && value >= 0 ? prefix + (/[a-f]/.test(digits) ? hex : hex.toUpperCase()) : String(value);
  return text + (needsLong ? 'L' : suffix);
}
