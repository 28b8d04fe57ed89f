/** Detects an unrealistic way to build elements, for which a law holds only because some field is never used. */
import type { Num } from '../../core/numbers/numeric.ts';
import { quickCases } from './cases.ts';
import { fieldsOf, flatten, isBoolean } from './fields.ts';
import { freeMaker } from './free-values.ts';
import { attempt, SMALLEST_INFINITY } from './outcome.ts';
import type { Domain, Maker, TestedPolicy } from './tested-policy.ts';

const RUNS = [1, 2, 3, 4].map((length) => ({ runs: [length], tags: 0 }));
const SAMPLES = 80;

const isInfinite = (value: Num | null, { residues }: Domain): boolean =>
  !residues && Math.abs(Number(value)) >= SMALLEST_INFINITY;

/** For each field, the values that it has in a sample of aggregates. */
function columnsOf({ functions, sort }: TestedPolicy, leaves: readonly Maker[], forms = RUNS): string[][] {
  const rows = quickCases(forms, { leaves, tags: [] }, SAMPLES).flatMap(({ elements }, row) => {
    // The ranges start at different positions, so that a field for the left end varies too.
    const start = row % 3;
    const aggregate = attempt(() =>
      elements
        .map(({ maker, numbers }, i) => maker.make(numbers, start + i))
        .reduce((a, b) => functions.combine(a, b)),
    );
    return aggregate === undefined ? [] : [flatten(aggregate, sort)];
  });
  const fields = fieldsOf(sort);
  return fields.map((_, i) =>
    rows.map((row) => (isInfinite(row[i], fields[i].domain) ? 'infinity' : String(row[i]))),
  );
}

/** The fields that vary, as "2", and the pairs of fields that differ somewhere, as "0 2". */
function differencesIn(columns: readonly string[][]): Set<string> {
  return new Set(
    columns.flatMap((column, i) => [
      ...(column.some((value) => value !== column[0]) ? [`${i}`] : []),
      ...columns
        .slice(0, i)
        .flatMap((other, j) => (other.some((value, k) => value !== column[k]) ? [`${j} ${i}`] : [])),
    ]),
  );
}

/**
 * Whether these leaves use every field. A real program has no field that never changes, and no two fields that are
 * always equal, unless the operation itself causes that.
 */
export function usesAllFields(policy: TestedPolicy, leaves: readonly Maker[]): boolean {
  const fields = fieldsOf(policy.sort);
  const possible = differencesIn(columnsOf(policy, [freeMaker(policy.sort)], RUNS.slice(1)));
  const seen = differencesIn(columnsOf(policy, leaves));
  // A flag such as `isEmpty` is set in the identity alone.
  const isFlag = (difference: string): boolean =>
    difference.split(' ').some((i) => isBoolean(fields[Number(i)].domain));
  return [...possible].every((difference) => seen.has(difference) || isFlag(difference));
}
