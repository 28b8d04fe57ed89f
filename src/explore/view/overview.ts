import { valueBoundsOf } from '../../core/numbers/values.ts';
import { NumericStructure } from '../../core/structures/numeric-structure.ts';
import type { Task } from '../../core/task.ts';
import type { Overview } from '../../protocol.ts';

const MAX_BARS = 200;

/** Computes the plot of the whole array in O(n) time. An infinity is drawn up to the edge of the plot. */
export function* overviewOf(structure: NumericStructure): Task<Overview> {
  const { length } = structure;
  const bars = Math.min(length, MAX_BARS);
  const [lows, highs]: number[][] = [[], []];
  for (let bar = 0; bar < bars; bar++) {
    const { low, high } = valueBoundsOf(
      structure.values(Math.floor((bar * length) / bars), Math.floor(((bar + 1) * length) / bars) - 1),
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
