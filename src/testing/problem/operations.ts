/** Small functions that answer questions about a problem and its operations. */
import type { OperationDefinition } from '../../operations/definition.ts';
import type { ArrayForm, InputLayout, Operation, Problem } from './problem.ts';

export const arrayFormOf = ({ lines }: Pick<InputLayout, 'lines'>): ArrayForm | undefined =>
  lines.flat().find((item): item is ArrayForm => item.length > 1 && item !== 'operations');

export const hasArray = (layout: Pick<InputLayout, 'lines'>): boolean => arrayFormOf(layout) !== undefined;

export const hasModulusInInput = ({ lines }: Pick<InputLayout, 'lines'>): boolean =>
  lines.flat().includes('p');

export const hasOperations = ({ lines }: Pick<InputLayout, 'lines'>): boolean =>
  lines.flat().includes('operations');

/** Whether n is also the number of operations. */
export const hasOneCount = (layout: Pick<InputLayout, 'lines' | 'terminator'>): boolean =>
  hasOperations(layout) && layout.terminator === undefined && !layout.lines.flat().includes('q');

/** The variables whose numbers become values of the array as they are. */
export const storedVariables = ({ operations }: Problem): string[] => [
  'a',
  ...operations.flatMap(({ definition }) => [...definition.assigned]),
];

/** Whether the operation is known to print nothing. */
export const isUpdate = ({ definition }: Operation): boolean => !definition.prints && !definition.isUnknown;

export const isHalfOpen = ({ definition }: Operation): boolean =>
  definition.places.some((each) => each.isHalfOpen);

/** The names of the inputs that are not indices. */
export const operandNames = ({ definition: { operands, inputs } }: Operation): string[] =>
  operands.map((position) => inputs[position].name);

export const definitionsOf = ({
  operations,
  moments,
}: Pick<Problem, 'operations' | 'moments'>): OperationDefinition[] => [
  ...operations.map(({ definition }) => definition),
  ...Object.values(moments),
];

export const resizes = (problem: Problem): boolean => definitionsOf(problem).some((each) => each.resizes);

/** The built-in policies that the problem's definitions use. */
export const policiesIn = (problem: Problem): string[] => [
  ...new Set(
    definitionsOf(problem).flatMap(({ entries }) =>
      [...entries.keys()].flatMap(({ policy }) => policy ?? []),
    ),
  ),
];
