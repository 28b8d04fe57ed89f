/** Values whose fields are chosen freely, for a source that does not show how it builds them. */
import { max, min } from '../../core/numbers/integers.ts';
import { assemble, fieldsOf, isBoolean, isStruct } from './fields.ts';
import type { Domain, Maker, ValueType } from './tested-policy.ts';

const LENGTH = /^_?(?:len(?:gth)?|si?ze?|width|wid|span)_?$/i;

export const isLength = (name: string): boolean => LENGTH.test(name);

export function freeMaker(sort: ValueType): Maker {
  return {
    text: 'any value',
    inputs: fieldsOf(sort).map(({ name, domain }) =>
      isStruct(sort) && isLength(name) && !isBoolean(domain) ? { ...domain, low: 1 } : domain,
    ),
    make: (numbers) => assemble(numbers, sort),
  };
}

/**
 * Limits a maker to the sizes of numbers that contest problems have. Fields and tags are added and multiplied, so
 * larger numbers would always overflow.
 */
export function withUsualSizes(maker: Maker): Maker {
  const usual = (domain: Domain): Domain => {
    const most = domain.tolerance ? 1000 : domain.high > 2 ** 32 ? 1e9 : 1e6;
    return domain.residues
      ? domain
      : { ...domain, low: max(domain.low, -most), high: min(domain.high, most) };
  };
  return { ...maker, inputs: maker.inputs.map(usual) };
}
