import type { Range } from '../../range.ts';
import type {
  NodeChange,
  Recorder,
  NodeRun,
  StructureShape,
  Step,
  StepDetails,
  StepKind,
  Structure,
} from '../structure.ts';

/** The level of the values, below all nodes. */
export const VALUES = -1;

const MAX_NODES_LISTED = 32;

type Nodes<A, C> = Pick<Structure<unknown, A, C>, 'shape' | 'node'>;

/** Records the steps of one operation, and what each does to the nodes. */
export class Trace<A, C> implements Recorder<A, C> {
  readonly #structure: Nodes<A, C>;
  readonly #steps: Step<A, C>[] = [];
  /** The nodes that the latest step is about to change, as they were before it. */
  #changing: Omit<NodeChange<A, C>, 'after'>[] = [];

  constructor(structure: Nodes<A, C>) {
    this.#structure = structure;
  }

  step(kind: StepKind, level: number, from: number, to: number, details: StepDetails<A, C> = {}): void {
    this.#completeStep();
    const { cost = to - from + 1, value, children, changes } = details;
    const run = { level, from, to };
    this.#steps.push({
      kind,
      ...run,
      ...rangeOfRun(this.#structure.shape, run),
      cost,
      value,
      changes: changes ?? [],
    });
    const onlyLooks = kind === 'read' || kind === 'subtract' || kind === 'descend';
    if (onlyLooks || changes || level === VALUES || to - from >= MAX_NODES_LISTED) return;
    this.#watch(run);
    if (children) this.#watch(children);
  }

  /** The steps, once the operation is complete. */
  finish(): Step<A, C>[] {
    this.#completeStep();
    return this.#steps;
  }

  #watch({ level, from, to }: NodeRun): void {
    for (let position = from; position <= to; position++) {
      this.#changing.push({ level, position, before: this.#structure.node(level, position) });
    }
  }

  #completeStep(): void {
    if (this.#changing.length === 0) return;
    const changes = this.#changing.map((node) => ({
      ...node,
      after: this.#structure.node(node.level, node.position),
    }));
    this.#steps.push({ ...(this.#steps.pop() as Step<A, C>), changes });
    this.#changing = [];
  }
}

/** The values that a run covers. Its first and last node must exist. */
export function rangeOfRun(shape: StructureShape, { level, from, to }: NodeRun): Range {
  if (level === VALUES) return { first: from, last: to };
  return {
    first: (shape.rangeOf(level, from) as Range).first,
    last: (shape.rangeOf(level, to) as Range).last,
  };
}
