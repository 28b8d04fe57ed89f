/** Small functions that answer questions about a problem and its operations. */
import { compact } from '../../core/numbers/integers.ts';
import type { Affine, Num } from '../../core/numbers/numeric.ts';
import type { Range } from '../../core/range.ts';
import type { End, Instruction, Operation, Place, Problem, Term, Word } from './problem.ts';

export const hasArray = ({ lines }: Pick<Problem, 'lines'>): boolean =>
  lines.flat().some((item) => item === 'row' || item === 'column');

export const hasModulusInInput = ({ lines }: Pick<Problem, 'lines'>): boolean => lines.flat().includes('p');

/** Whether n is also the number of operations. */
export const hasOneCount = ({ lines, terminator }: Pick<Problem, 'lines' | 'terminator'>): boolean =>
  terminator === undefined && !lines.flat().includes('q');

export const isUpdate = ({ effect }: Operation): boolean =>
  effect.kind === 'update' || effect.kind === 'affine';

export const isHalfOpen = ({ place }: Operation): boolean => 'halfOpen' in place && place.halfOpen;

export const variableOf = (part: Word | Term | End): string | undefined =>
  typeof part === 'object' && 'variable' in part ? part.variable : undefined;

const indexNames = (place: Place): string[] =>
  'index' in place ? [place.index] : [place.from, place.to].flatMap((end) => variableOf(end) ?? []);

const knownOperands = new WeakMap<Operation, string[]>();

/** The variables that are not indices, in the order of the operation's words. */
export function operandNames(operation: Operation): readonly string[] {
  const names =
    knownOperands.get(operation) ??
    operation.words
      .flatMap((word) => variableOf(word) ?? [])
      .filter((name) => !indexNames(operation.place).includes(name));
  knownOperands.set(operation, names);
  return names;
}

const termValue = (term: Term, { operation, operands }: Instruction): Num =>
  'constant' in term ? term.constant : operands[operandNames(operation).indexOf(term.variable)];

/**
 * Returns an update in the form a ← a × multiply + add, or undefined if the instruction is not an update. `old` returns
 * the current value. It is called only for a xor, which has one index.
 */
export function changeOf(instruction: Instruction, old: () => Num): Affine | undefined {
  const { effect } = instruction.operation;
  if (effect.kind === 'affine')
    return { multiply: termValue(effect.multiply, instruction), add: termValue(effect.add, instruction) };
  if (effect.kind !== 'update') return undefined;
  const operand = termValue(effect.operand, instruction);
  switch (effect.operator) {
    case '=':
      return { multiply: 0, add: operand };
    case '+=':
      return { multiply: 1, add: operand };
    case '-=':
      return { multiply: 1, add: -operand };
    case '*=':
      return { multiply: operand, add: 0 };
    case '^=':
      return { multiply: 0, add: compact(BigInt(old()) ^ BigInt(operand)) };
  }
}

/** The policy that answers an operation. `get` is answered as the sum of one value. */
export const policyOf = ({ effect }: Operation): string | undefined =>
  effect.kind === 'query' ? effect.policy : effect.kind === 'get' ? 'sum' : undefined;

/** The policies that the problem's queries use, or `sum` if there are none. */
export function policiesIn({ operations }: Problem): string[] {
  const policies = new Set(operations.flatMap((operation) => policyOf(operation) ?? []));
  return policies.size > 0 ? [...policies] : ['sum'];
}

/** Whether the operation can be applied to this range. For example, a prefix must start at 0. */
export function acceptsRange({ place }: Operation, { first, last }: Range, length: number): boolean {
  if (first < 0 || first > last || last >= length) return false;
  if ('index' in place) return first === last;
  return (place.from !== 'start' || first === 0) && (place.to !== 'end' || last === length - 1);
}

/** Returns the nearest range that the operation can be applied to. */
export function nearestAcceptedRange({ place }: Operation, { first, last }: Range, length: number): Range {
  if ('index' in place) return { first, last: first };
  return { first: place.from === 'start' ? 0 : first, last: place.to === 'end' ? length - 1 : last };
}
