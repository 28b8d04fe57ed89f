import { Fault } from '../../core/numbers/fault.ts';
import { count } from '../../core/format.ts';
import { compact, hasTooManyDigits, wrap } from '../../core/numbers/integers.ts';
import { MAX_DIGITS } from '../../core/limits.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import type { ScalarType, Typed } from '../languages/language.ts';
import { BIG, F64, lookUp } from '../languages/scalar-types.ts';
import { matchAt } from '../source/scanning.ts';
import { holds, rounded } from './conversion.ts';
import { fractionOf } from './fractions.ts';
import { lexiconOf } from './lexicon.ts';
import type { Machine } from './machine.ts';

export const tooManyDigits = (): Fault =>
  new Fault(`has more than ${count(MAX_DIGITS)} digits, which is the limit`);

/** Returns the value and type of a number literal. `expected` is the type that the code around it requires. */
export function readNumber(text: string, machine: Machine, expected?: ScalarType): Typed {
  const { language } = machine;
  if (text.length > 4 * MAX_DIGITS) throw tooManyDigits();
  const match = matchAt(lexiconOf(language).number, text, 0);
  if (match?.[0] !== text) throw new Fault('is not a number');
  const digits = match[1].replace(/[_']/g, '');
  const suffix = match[2].toLowerCase().replace(/^_/, '');
  const suffixed = suffix === '' ? undefined : lookUp(language.suffixes, suffix);
  if (suffix !== '' && !suffixed) throw new Fault(`is not a number in ${language.name}`);
  const requiredTypes =
    suffixed ?? (language.infersLiterals && expected && expected.kind !== 'bool' ? [expected] : undefined);

  if (!/^0x/i.test(digits) && /[.e]/i.test(digits)) {
    const type = requiredTypes?.find(({ kind }) => kind === 'float');
    if (suffixed && !type) throw new Fault(`is not a number in ${language.name}`);
    const float = readFloat(digits, type ?? F64, machine);
    return language.exactExponents === 'untyped' && !machine.running
      ? { ...float, fraction: fractionOf(digits) }
      : float;
  }
  const prefixed = withRadix(digits, machine);
  if (/^0(?:b.*[2-9]|o.*[89])/i.test(prefixed)) throw new Fault('has a digit that is not valid in its base');
  const value = compact(BigInt(prefixed));
  if (hasTooManyDigits(value)) throw tooManyDigits();
  const isRadix = /^0[xob]/i.test(prefixed);
  const candidates =
    requiredTypes ?? (isRadix ? language.radixLiteralTypes : undefined) ?? language.literalTypes;
  return typeInteger(value, candidates, isRadix && Boolean(language.radixLiteralsWrap), machine);
}

function withRadix(digits: string, { language, notes }: Machine): string {
  if (!/^0+[1-9]\d*$/.test(digits)) return digits;
  if (language.leadingZero === 'invalid')
    throw new Fault(`starts with a zero, which ${language.name} may not read as decimal`);
  if (language.leadingZero === 'decimal') {
    notes?.add(`${digits} is read as decimal, not octal.`, 'octal');
    return digits;
  }
  if (Number(digits) > 7 && !/[89]/.test(digits)) {
    notes?.add(`${digits} is octal in ${language.name}, so it is ${BigInt(`0o${digits}`)}.`, 'octal');
  }
  return `0o${digits}`;
}

function typeInteger(value: Num, candidates: readonly ScalarType[], wraps: boolean, machine: Machine): Typed {
  for (const type of candidates) {
    if (type.kind === 'float') return rounded(value, type, machine);
    if (holds(type, value)) return { value, type };
    if (wraps && type.width && wrap(value, { ...type.width, signed: false }) === value) {
      return { value: wrap(value, type.width), type };
    }
  }
  const widest = candidates[candidates.length - 1];
  // The value may still fit after a minus, as in -128i8. If there is no minus, the array's reader refuses it.
  if (holds(widest, compact(-BigInt(value)))) return { value, type: widest };
  throw new Fault(`does not fit ${widest.name}`);
}

function readFloat(digits: string, type: ScalarType, machine: Machine): Typed {
  const { language, notes } = machine;
  const double = Number(digits);
  const isInteger = language.exactExponents === 'integer';
  const whole = double > Number.MAX_SAFE_INTEGER || type.single || isInteger ? wholeValue(digits) : undefined;
  if (whole !== undefined && language.exactExponents) return { value: whole, type: isInteger ? BIG : type };
  if (double === Infinity && !language.dynamic) throw new Fault(`is too large for ${type.name}`);
  if (whole !== undefined) return rounded(whole, type, machine);
  const value = type.single ? Math.fround(double) : double;
  const lost =
    value !== double || value > Number.MAX_SAFE_INTEGER || (value === 0 && /^[^e]*[1-9]/i.test(digits));
  if (lost) notes?.add(`${digits.slice(0, 40)} is rounded to ${value}, the nearest ${type.name}.`, 'rounded');
  return { value, type };
}

/** The exact value of a decimal such as 1.5e20, if it is an integer within the digit limit. */
function wholeValue(digits: string): Num | undefined {
  const [mantissa, exponent = '0'] = digits.toLowerCase().split('e');
  const [before, after = ''] = mantissa.split('.');
  const fraction = after.replace(/(?<!0)0+$/, '');
  const zeros = Number(exponent) - fraction.length;
  if (zeros < 0 || zeros + before.length > MAX_DIGITS) return undefined;
  return compact(BigInt(before + fraction) * 10n ** BigInt(zeros));
}
