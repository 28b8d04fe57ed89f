/** Lets a command work on an array in the same way whether or not its panel is already open. */
import { recordQuery } from '../../explore/actions.ts';
import { chooseStructure } from '../../explore/compute/setup.ts';
import type { Exploration } from '../../explore/exploration.ts';
import { explore } from '../../explore/explore.ts';
import type { State } from '../../explore/state/model.ts';
import { withSourceValues } from '../../explore/state/new-values.ts';
import { choose, choosePolicy, initialState } from '../../explore/state/transitions.ts';
import { usablePolicies } from '../../explore/view/previews.ts';
import type { Link } from '../links/link.ts';
import { COMPUTING_TITLE, type Panel } from '../panel/panel.ts';
import type { Services } from '../services.ts';
import { pickPolicy } from '../ui/policy-picker.ts';
import { runTask } from '../ui/progress.ts';
import { type ChoiceArguments, choicesIn } from './arguments.ts';
import { arrayAtCursor, chooseArray, type FoundArray } from './find-array.ts';

/** The array that a command works on. `panel` is undefined if no panel shows it yet. */
export interface Target {
  readonly panel?: Panel;
  readonly state: State;
  /** Changes the state and computes it. A panel that is open shows the result. */
  change(change: (state: State) => State): Promise<Exploration>;
  /** Adds the current query to the history. */
  record(): Promise<unknown>;
  /** Brings its panel to the front, or opens one. */
  show(): Promise<void>;
}

export const inPanel = (panel: Panel): Target => ({
  panel,
  get state() {
    return panel.state;
  },
  change: (change) => panel.change(({ state }) => change(state)),
  record: () => panel.change(({ state, simulation }) => recordQuery(state, simulation)),
  show: async () => panel.reveal(),
});

/** Returns a target that has no panel until `show` is called. Nothing is computed until it is changed or shown. */
export function inNewPanel({ panels }: Services, initial: State, link: Link): Target {
  let exploration: Exploration | undefined;
  const target: Target = {
    get state() {
      return exploration?.state ?? initial;
    },
    change: async (change) =>
      (exploration = await runTask(COMPUTING_TITLE, explore(change(target.state), exploration))),
    async record() {
      const { simulation } = await target.change((state) => state);
      await target.change((state) => recordQuery(state, simulation));
    },
    show: async () => void panels.open(await target.change((state) => state), link),
  };
  return target;
}

/** Returns the panel that already shows the array, or else a new target with the user's default settings. */
export async function targetOf(services: Services, { data, link }: FoundArray): Promise<Target> {
  const panel = services.panels.showing(link);
  if (panel) {
    await panel.follow((state) => withSourceValues(state, data));
    return inPanel(panel);
  }
  const { convention, structure, customPolicies, lastPolicy } = services.preferences;
  const state = initialState(data, { ...convention, structure, policy: 'sum' }, customPolicies);
  const fits = usablePolicies(state).some(({ name }) => name === lastPolicy);
  return inNewPanel(services, fits ? choosePolicy(state, lastPolicy) : state, link);
}

/**
 * Returns the focused panel, or else the array at the cursor, or else the most recent panel. If there is none of these,
 * it asks the user for an array.
 */
export async function currentTarget(services: Services): Promise<Target> {
  const recent = services.panels.all.at(0);
  if (recent?.isActive) return inPanel(recent);
  const found = await arrayAtCursor();
  return !found && recent ? inPanel(recent) : targetOf(services, found ?? (await chooseArray()));
}

/** Asks for the policy unless there are arguments, and shows the array. */
export async function showWithPolicy(
  { preferences }: Services,
  target: Target,
  args: ChoiceArguments | undefined,
): Promise<void> {
  const policy = args ? args.policy : await pickPolicy(target.state);
  const changes = choicesIn(args);
  await target.change((state) => {
    const chosen =
      policy === undefined || policy === state.choices.policy ? state : choosePolicy(state, policy);
    const changed = Object.keys(changes).length > 0 ? choose(chosen, changes) : chosen;
    return args?.structure ? chooseStructure(changed, args.structure) : changed;
  });
  if (!args && policy !== undefined) preferences.lastPolicy = policy;
  await target.show();
}
