import { count, tooLargeMessage } from '../../core/format.ts';
import { MAX_SIZE, TOO_LARGE } from '../../core/limits.ts';
import type { Result } from '../../core/numbers/numeric.ts';
import { sizeOf, wholeOf } from '../../core/range.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Copyable } from '../../protocol.ts';
import type { Simulation } from '../compute/simulation.ts';
import type { Exploration } from '../exploration.ts';
import type { State } from '../state/model.ts';
import { entriesOf } from './history-view.ts';

/** Returns the text for the clipboard. No number in it is shortened. */
export function copyText({ state, simulation }: Exploration, what: Copyable): string {
  if (what === 'history') return historyTable(state);
  return what === 'answer' ? withAllDigits(simulation.query(state.range), simulation) : nodesText(simulation);
}

function withAllDigits(result: Result, { policy }: Simulation): string {
  if (result === TOO_LARGE) throw new Refusal(tooLargeMessage(policy.name));
  return String(result);
}

/** Lists the aggregates in the order of the usual array or table. An index that has no node gets 0. */
function nodesText(simulation: Simulation): string {
  const { structure } = simulation;
  const { shape } = structure;
  const runs = Array.from({ length: shape.levels }, (_, level) => shape.positionsOver(level, wholeOf(shape)));
  if (runs.reduce((total, run) => total + sizeOf(run), 0) > MAX_SIZE) {
    throw new Refusal(`There are more than ${count(MAX_SIZE)} nodes, which is too many to copy.`);
  }
  const rows: (string | undefined)[][] = [];
  for (const [level, { first, last }] of runs.entries()) {
    for (let position = first; position <= last; position++) {
      if (!shape.rangeOf(level, position)) continue;
      const [index, row = 0] = shape.indexOf(level, position).toReversed();
      (rows[row] ??= [])[index] = withAllDigits(structure.node(level, position).aggregate, simulation);
    }
  }
  const lists = rows.map((row) => `[${Array.from(row, (text = '0') => text).join(', ')}]`);
  return shape.indexOf(0, 0).length === 1 ? lists[0] : `[${lists.join(', ')}]`;
}

const escapeMarkdown = (text: string): string => text.replace(/[\\`*_<|&]|(?<=\])\(/g, '\\$&');

function historyTable(state: State): string {
  const rows = entriesOf(state, 0).map(({ entry, text, result, remark, status }) => {
    const answer = [result, remark, status && `(${status})`].filter(Boolean).join(' ');
    return `| ${entry + 1} | ${escapeMarkdown(text)} | ${escapeMarkdown(answer)} |`;
  });
  return ['| # | operation | answer |', '| --- | --- | --- |', ...rows].join('\n');
}
