import { brief, count } from '../../core/format.ts';
import type { Affine, Num, Update } from '../../core/numbers/numeric.ts';
import { NumericStructure } from '../../core/structures/numeric-structure.ts';
import { sqrt } from '../../core/structures/sqrt.ts';
import type { NodeRun } from '../../core/structures/structure.ts';
import { VALUES } from '../../core/structures/support/trace.ts';
import type { Convention, Range } from '../../protocol.ts';
import type { Simulation } from '../compute/simulation.ts';
import { shownIndex, shownRange } from '../state/convention.ts';
import type { ArrayData } from '../state/model.ts';

/** Writes the names of an array's cells, blocks, nodes and operations, in the user's index convention. */
export class Labels {
  readonly #name: string;
  readonly #convention: Convention;
  readonly #structure: NumericStructure | undefined;

  constructor(
    { data, choices }: { data: Pick<ArrayData, 'name'>; choices: Convention },
    simulation?: Simulation,
  ) {
    this.#name = data.name !== undefined && /^[A-Za-z_]\w{0,7}$/.test(data.name) ? data.name : 'a';
    this.#convention = choices;
    this.#structure = simulation?.structure;
  }

  index(index: number): number {
    return shownIndex(index, this.#convention);
  }

  cell(index: number): string {
    return `${this.#name}[${this.index(index)}]`;
  }

  cells(range: Range): string {
    return range.first === range.last
      ? this.cell(range.first)
      : this.#name + shownRange(range, this.#convention);
  }

  blocks(first: number, last: number = first): string {
    return first === last
      ? `block ${this.index(first)}`
      : `blocks ${this.index(first)} to ${this.index(last)}`;
  }

  range(range: Range): string {
    return shownRange(range, this.#convention);
  }

  /** Like `range`, but a single value is written as "[3]". */
  nodeRange(range: Range): string {
    return range.first === range.last ? `[${this.index(range.first)}]` : this.range(range);
  }

  /** Writes a node's index in an array, such as "5", or its level and first value in a table, such as "[2][1]". */
  node([index, start]: readonly number[]): string {
    return start === undefined ? String(index) : `[${index}][${this.index(start)}]`;
  }

  /**
   * Names a run of values, blocks or nodes. A tree's nodes keep their usual indices, even if the values are 1-based.
   */
  run({ level, from, to }: NodeRun): string {
    if (level === VALUES) return this.cells({ first: from, last: to });
    const structure = this.#structure;
    if (!structure || structure.definition === sqrt) return this.blocks(from, to);
    const [first, last] = [from, to].map((position) => this.node(structure.shape.indexOf(level, position)));
    return from === to ? `node ${first}` : `${count(to - from + 1)} nodes from ${first} to ${last}`;
  }

  query(policy: string, range: Range): string {
    return policy + shownRange(range, this.#convention);
  }

  update(update: Update): string {
    if (update.table) return `${this.cells(update)} gets your ${update.table.name}`;
    return `${this.cells(update)} ${update.operator} ${brief(update.operand)}`;
  }
}

export function tagLabel(
  { multiply, add, tagName }: Affine,
  written: (value: Num) => string = String,
): string {
  if (tagName !== undefined) return tagName;
  if (multiply === 0) return `=${written(add)}`;
  const added = `${add < 0 ? '' : '+'}${written(add)}`;
  return multiply === 1 ? added : add === 0 ? `×${written(multiply)}` : `×${written(multiply)} ${added}`;
}
