/** Narrows the numbers that a policy is tried on to those that its code is meant for. */
import { flatten } from '../test/fields.ts';
import { attempt } from '../test/outcome.ts';
import type { Value } from '../test/tested-policy.ts';
import { abs, add, boundsOf, compact, isInteger, max, min } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { ifReadable, InputError, quote } from '../../syntax/input-error.ts';
import type { Named } from '../find/candidate.ts';
import { descendants, lastName, type Node } from '../../syntax/programs/tree.ts';
import type { Runtime } from '../interpret/runtime.ts';
import { isNumber } from '../interpret/values.ts';
import { residuesOf } from './infer-shape.ts';
import { type NumberShape, numbersIn, type ValueShape, sortOf, valueFrom } from './shape.ts';

const BIT_OPERATOR = /^(?:[&|^]|<<|>>>?)$/;
const LARGE_MODULUS = 1000;
const LEAST_PACKED_BITS = 10;

const nodesReached = ({ reached }: Runtime): Node[] => [...reached].flatMap((node) => descendants(node.body));

/**
 * Narrows the domains in `shape`. `operation` combines two such values. It must have been run already, so that its
 * moduli are known. With `anyModulus`, a modulus applies to the values even if the results do not stay below it.
 */
export function narrow(
  run: Runtime,
  shape: ValueShape,
  operation: (a: Value, b: Value) => Value,
  anyModulus: boolean,
): void {
  const numbers = numbersIn(shape);
  const usesBits = nodesReached(run).some(
    (node) => (node.kind === 'binary' || node.kind === 'assign') && BIT_OPERATOR.test(node.operator),
  );
  // JavaScript's bit operators are meant for 32-bit integers.
  for (const number of usesBits && run.family === 'script' ? numbers : [])
    if (number.type.kind === 'float') number.domain = boundsOf({ bits: 32, signed: true });

  const moduli = [...run.moduli].filter((modulus) => isInteger(modulus) && modulus > 1).map(compact);
  for (const modulus of moduli.toSorted((a, b) => (a < b ? 1 : -1))) {
    const reduced = anyModulus ? numbers : reducedNumbers(shape, operation, modulus);
    for (const number of reduced)
      if (!number.domain.residues && add(modulus, -1) <= number.domain.high)
        number.domain = residuesOf(modulus);
  }
}

/** Returns the fields that stay below the modulus when two values just below it are combined. */
function reducedNumbers(
  shape: ValueShape,
  operation: (a: Value, b: Value) => Value,
  modulus: Num,
): NumberShape[] {
  const trials = [1, 2, 3].flatMap((step) => {
    const high = valueFrom(shape, ({ domain }) => min(domain.high, max(add(modulus, -step), 0)));
    const result = attempt(() => operation(high, high));
    return result === undefined
      ? []
      : [{ before: flatten(high, sortOf(shape)), after: flatten(result, sortOf(shape)) }];
  });
  return numbersIn(shape).filter((_, i) => {
    const staysBelow = trials.length > 0 && trials.every(({ after }) => abs(after[i] ?? 0) < modulus);
    // A maximum stays below any bound, and a small modulus may belong to a test such as `len % 2`.
    return (
      staysBelow && (modulus >= LARGE_MODULUS || trials.some(({ before, after }) => before[i] !== after[i]))
    );
  });
}

/** Refuses code that unpacks two numbers from one integer, as `x >> 32` and `divmod(x, M)` do. */
export function refusePacking(run: Runtime, { name }: Named): void {
  const constantOf = (node: Node): Num => {
    const datum = ifReadable(() => run.evaluate(node, run.names.root));
    return datum && isNumber(datum) ? datum.value : 0;
  };
  const packed = nodesReached(run).find((node) => {
    if (node.kind === 'call')
      return (
        lastName(node.callee) === 'divmod' && constantOf(node.args.at(-1) ?? node) >= 2 ** LEAST_PACKED_BITS
      );
    if (node.kind !== 'binary' || (node.left.kind !== 'name' && node.left.kind !== 'index')) return false;
    if (node.operator === '>>') return constantOf(node.right) >= LEAST_PACKED_BITS && run.family === 'python';
    return node.operator === '//' && constantOf(node.right) >= 2 ** LEAST_PACKED_BITS;
  });
  if (!packed) return;
  const place = quote(run.program.source.text, packed);
  throw new InputError(
    `${name} unpacks several numbers from one integer, in ${place}. Range Lens cannot tell which integers are valid inputs. Use a tuple or a struct to check this policy.`,
    packed,
  );
}
