import { storesUnchanged } from '../../core/numbers/number-types.ts';
import type { Values } from '../../core/numbers/numeric.ts';
import { valueBoundsOf } from '../../core/numbers/values.ts';
import type { Task } from '../../core/task.ts';
import type { Overview } from '../../protocol.ts';
import type { Simulation } from '../compute/simulation.ts';

const MAX_BARS = 200;

/** The structure gives a copy of its values, which is slow, so the original values are used while they are the same. */
function valuesOf(simulation: Simulation, first: number, last: number): Values {
  const { original, numbers } = simulation.setup;
  return original instanceof Float64Array && simulation.isAfter(0) && storesUnchanged(original, numbers)
    ? original.subarray(first, last + 1)
    : simulation.structure.values(first, last);
}

/** Computes the plot of the whole array in O(n) time. An infinity is drawn up to the edge of the plot. */
export function* overviewOf(simulation: Simulation): Task<Overview> {
  const { length } = simulation.structure;
  const bars = Math.min(length, MAX_BARS);
  const [lows, highs]: number[][] = [[], []];
  for (let bar = 0; bar < bars; bar++) {
    const { low, high } = valueBoundsOf(
      valuesOf(simulation, Math.floor((bar * length) / bars), Math.floor(((bar + 1) * length) / bars) - 1),
    );
    lows.push(Number(low) || 0);
    highs.push(Number(high) || 0);
    yield bar / bars;
  }
  const finite = [0, ...lows, ...highs].filter(Number.isFinite);
  const [bottom, top] = [Math.min(...finite), Math.max(...finite)];
  const scale = (value: number): number => {
    // Halve the values first, because the difference of two doubles can overflow.
    const share = (value / 2 - bottom / 2) / (top / 2 - bottom / 2 || 1);
    return Math.round(100 * Math.min(Math.max(share, 0), 1));
  };
  return { lows: lows.map(scale), highs: highs.map(scale), zero: scale(0) };
}
