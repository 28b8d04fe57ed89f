import { attempt } from '../test/outcome.ts';
import type { Value } from '../test/tested-policy.ts';
import { Random } from '../../core/random.ts';
import { type ValueShape, valueFrom } from './shape.ts';

const ROUNDS = 60;

/**
 * Calls a function on small values, and on `special` ones such as the identity. Unreadable code then throws its
 * InputError now, and not in the middle of a law. It returns the results, with undefined for each call that failed.
 */
export function probe(
  shapes: readonly ValueShape[],
  special: readonly (Value | undefined)[],
  call: (values: Value[]) => Value,
): (Value | undefined)[] {
  const random = new Random(1, 0);
  return Array.from({ length: ROUNDS }, (_, round) => {
    const most = 1 + (round % 4) ** 2;
    const values = shapes.map((shape, i) => {
      const given = special[i];
      if (given !== undefined && random.below(6) === 0) return given;
      return valueFrom(shape, ({ domain: { low, high } }) =>
        random.within({
          low: Math.max(Number(low), round % 5 === 4 ? -most : 0),
          high: Math.min(Number(high), most),
        }),
      );
    });
    return attempt(() => call(values));
  });
}
