import { finish } from '../../src/core/task.ts';
import { perform } from '../../src/explore/actions.ts';
import { explore as compute } from '../../src/explore/explore.ts';
import { withSourceValues } from '../../src/explore/state/new-values.ts';
import { initialState } from '../../src/explore/state/transitions.ts';
import { gridOf } from '../../src/explore/view/grid.ts';
import { viewOf } from '../../src/explore/view/view.ts';
import { read } from './reading.mjs';

export const CHOICES = { policy: 'sum', oneBased: false, halfOpen: false };

/** An exploration of C++ text, driven as the panel drives it. */
export function explore(text, choices = {}, customs = []) {
  return driving(
    initialState(typeof text === 'string' ? read(text, 'cpp') : text, { ...CHOICES, ...choices }, customs),
  );
}

export function driving(state) {
  const self = {
    exploration: finish(compute(state)),
    view: () => viewOf(self.exploration, { label: '', canReveal: false, canEdit: false }),
    grid: (viewport) =>
      gridOf(self.exploration, { firstRow: 0, rows: 20, firstColumn: 0, columns: 20, ...viewport }),
    values() {
      const { structure } = self.exploration.simulation;
      return Array.from(structure.values(0, structure.length - 1), String).join(' ');
    },
    notices: () =>
      self
        .view()
        .notices.map(({ text }) => text)
        .join('\n'),
    change(change) {
      self.exploration = finish(compute(change(self.exploration.state), self.exploration));
      return self;
    },
    do: (type, details) => self.change(() => perform(self.exploration, { type, ...details })),
    receive: (text) => self.change((now) => withSourceValues(now, read(text, 'cpp'))),
    compare: (values) => self.change((now) => ({ ...now, theirBlocks: { name: 'mine', values } })),
    query: (from, to) => self.do('typeRange', { from: String(from), to: String(to), commit: true }),
    edit: (index, value) => self.do('editCell', { index, text: String(value) }),
    update: (operator, operand) => self.do('updateRange', { operator, text: String(operand) }),
  };
  return self;
}

export const terms = (panel) =>
  panel.view().answer.breakdown.terms.map(({ label, value }) => `${label}: ${value}`);
