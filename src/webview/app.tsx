import type { JSX } from 'preact';
import type { Grid, View } from '../protocol.ts';
import { Answer, Working } from './answer.tsx';
import { Choices } from './choices.tsx';
import { LatestReply, Problem, type RefusedReply } from './controls.tsx';
import { CostsByBlockSize, CostsByStructure } from './costs.tsx';
import { GlanceView } from './glance.tsx';
import { Legend } from './grid/legend.tsx';
import { ValueGrid } from './grid/value-grid.tsx';
import { Header } from './header.tsx';
import { History } from './history.tsx';
import { Notices } from './notices.tsx';
import { OverviewPlot } from './overview.tsx';
import { Stepper } from './stepper.tsx';
import { classes } from './text.ts';

/** The style sheet hides the two summaries of an array up to this long, while the grid shows all its columns. */
const SHORT_LENGTH = 16;

export interface Shown {
  readonly view: View;
  readonly grid: Grid;
  readonly refusal?: RefusedReply;
}

export const App = ({ view, grid, refusal }: Shown): JSX.Element => (
  <LatestReply.Provider value={{ view, refusal }}>
    <main class={classes('app', view.stale && 'stale')}>
      <Header view={view} />
      <Notices notices={view.notices} />
      {!view.layout.showsOnly && <WithStructure view={view} grid={grid} />}
      {view.layout.showsOnly === 'values' && (
        <>
          <ValueGrid view={view} grid={grid} />
          <Problem of={['editCell', 'goTo', 'select']} />
          <History history={view.history} />
        </>
      )}
    </main>
  </LatestReply.Provider>
);

const WithStructure = ({ view, grid }: Shown): JSX.Element => (
  <>
    <Choices view={view} />
    <div class="columns">
      <div class="primary">
        {!view.showsTheirNodes && <Answer view={view} />}
        <section
          class={classes('array', view.layout.length <= SHORT_LENGTH && 'short')}
          aria-label="Structure and values"
        >
          {!view.showsTheirNodes && <GlanceView view={view} />}
          <OverviewPlot view={view} />
          <ValueGrid key={view.choices.structure} view={view} grid={grid} />
          <Problem of={['editCell', 'goTo', 'select']} />
          {!view.showsTheirNodes && <Stepper explanation={view.explanation} />}
          {!view.showsTheirNodes && <Working view={view} />}
          <Legend view={view} grid={grid} />
        </section>
        {/* The Debug Console leaves little height, and the user's nodes matter more than the answer. */}
        {view.showsTheirNodes && <Answer view={view} />}
      </div>
      <div class="secondary">
        <History history={view.history} />
        <div class="plots">
          <CostsByStructure view={view} />
          <CostsByBlockSize view={view} />
        </div>
      </div>
    </div>
  </>
);
