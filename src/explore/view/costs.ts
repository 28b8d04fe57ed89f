/** Counts what the explained operation costs on each structure, and at each block size. */
import type { Num } from '../../core/numbers/numeric.ts';
import { foldValues } from '../../core/policies/fold.ts';
import { type Range, sizeOf } from '../../core/range.ts';
import { STRUCTURES } from '../../core/structures/registry.ts';
import { sqrt } from '../../core/structures/sqrt.ts';
import type { PlannedWork } from '../../core/structures/structure.ts';
import { Blocks, defaultBlockSize } from '../../core/structures/support/blocks.ts';
import type { Costs } from '../../protocol.ts';
import { whyNot } from '../compute/setup.ts';
import { blocksOf, type Simulation } from '../compute/simulation.ts';
import type { State } from '../state/model.ts';
import type { Playback } from './playback.ts';
import { costOf } from './reads.ts';

const MAX_SIZES_PLOTTED = 24;

export function costsOf(state: State, simulation: Simulation, playback: Playback): Costs {
  const { setup, structure } = simulation;
  const { first, last } = playback.range;
  const work = {
    first,
    last,
    length: structure.length,
    blockSize: setup.blockSize,
    kind: kindOfWork(playback, simulation),
  };
  const byStructure = STRUCTURES.map((each) => {
    const reason = whyNot(each, state);
    if (reason) return { name: each.name, whyNot: reason };
    // For the structure that is shown, use the update's trace, because it also counts the tags that were pushed.
    const isTraced = sizeOf(work) === 0 || (each === setup.structure && !playback.isQuery);
    return { name: each.name, cost: isTraced ? costOf(playback.trace) : each.costOf(work) };
  });
  const byBlockSize = setup.structure === sqrt ? readsByBlockSize(blocksOf(simulation), state.range) : [];
  return { operation: playback.title, byStructure, byBlockSize };
}

function kindOfWork({ isQuery, range }: Playback, simulation: Simulation): PlannedWork['kind'] {
  const { canBeLazy, before } = simulation.latest;
  if (isQuery) return 'query';
  if (sizeOf(range) > 1 || !before) return canBeLazy ? 'lazy' : 'value-by-value';
  const { policy } = simulation.structure.calculator;
  if (!policy.updateBlock) return 'value-by-value';
  const blocks = blocksOf(simulation);
  const block = blocks.valuesOf(blocks.blockOf(range.first));
  const oldValues = Array.from<Num>(simulation.structure.values(block.first, block.last)).with(
    range.first - block.first,
    before[0],
  );
  const oldAggregate = foldValues(policy, policy.identity(), oldValues, 0, oldValues.length);
  return policy.updateBlock(oldAggregate, simulation.valueAt(range.first), before[0]) === undefined
    ? 'value-by-value'
    : 'shortcut';
}

/** Counts the reads at the current block size, and at sizes from 1 to n that are evenly spaced on a log scale. */
function readsByBlockSize({ length, size: current }: Blocks, range: Range): Costs['byBlockSize'] {
  const spread = Array.from({ length: Math.min(length, MAX_SIZES_PLOTTED) }, (_, i) =>
    length <= MAX_SIZES_PLOTTED ? i + 1 : Math.round(length ** (i / (MAX_SIZES_PLOTTED - 1))),
  );
  return [...new Set([...spread, defaultBlockSize(length), current])]
    .toSorted((a, b) => a - b)
    .map((size) => ({ blockSize: size, reads: new Blocks(length, size).reads(range) }));
}
