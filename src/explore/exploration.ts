import type { Comparison } from '../compare/blocks.ts';
import type { StructureComparison } from '../compare/structure.ts';
import type { LayoutView, Notice, Overview } from '../protocol.ts';
import type { Simulation } from './compute/simulation.ts';
import type { State } from './state/model.ts';

/** The results that take O(n) time to compute. They are reused while only the range changes. */
export interface Summary {
  readonly notices: readonly Notice[];
  readonly overview: Overview;
  readonly layout: LayoutView;
  readonly comparison: Comparison | undefined;
  /** The comparison with the user's own tree or table. It is undefined if there is none, or if no layout fits it. */
  readonly theirStructure: StructureComparison | undefined;
  /** The checksum of the source's values, for the saved state. */
  readonly checksum: number;
}

/** A state, with everything that is computed from it. */
export interface Exploration {
  readonly state: State;
  readonly simulation: Simulation;
  readonly summary: Summary;
}

/** Returns false if an unfinished `explore` has changed the simulation. The state must then be explored again. */
export const isReadable = ({ state, simulation }: Exploration): boolean =>
  simulation.isAfter(state.history.applied);
