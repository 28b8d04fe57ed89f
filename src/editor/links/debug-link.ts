import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';
import type { ArrayName, StructureNames } from '../../debugger/names.ts';
import type { Origin } from '../../explore/saved/saved-state.ts';
import type { ArrayData, State } from '../../explore/state/model.ts';
import { withSourceValues } from '../../explore/state/new-values.ts';
import { choose } from '../../explore/state/transitions.ts';
import { Latest } from '../../core/scheduling.ts';
import type { DebugEvent, DebugEvents } from './debug-events.ts';
import { type PausedArray, readArray, readTheirBlocks, readTheirNodes } from './debug-read.ts';
import { type Link, type LinkedPanel, markStale, readOrMarkStale } from './link.ts';

/** The panel says that the program is running only after this delay, so that a single step does not make it flicker. */
const RUNNING_DELAY_MS = 400;

/** The arrays that were read at one stop of the program. */
interface ArraysAtStop {
  /** The index that the first value has in the program. */
  readonly first: number;
  /** Returns the state with these arrays in it. */
  readonly applyTo: (state: State) => State;
}

/** Adds a note if the first value of the part has different indices in the panel and in the program. */
export function withFirstIndexNote(
  { expression, part }: ArrayName,
  { first, ...data }: PausedArray,
  oneBased: boolean,
): ArrayData {
  if (!part || first === Number(oneBased)) return data;
  const note = `The first value shown is ${expression}[${first}], so the indices here differ from those in your program.`;
  return { ...data, notes: [note, ...data.notes] };
}

/** Connects a panel to an array in a debugged program, and reads the array again at each stop and frame change. */
export class DebugLink implements Link {
  /** The user's block array, which is read along with the values while the panel compares blocks. */
  blocks: string | undefined;
  /** The user's own structure, which is read along with the values while the panel compares nodes. */
  structure: StructureNames | undefined;
  readonly #events: DebugEvents;
  readonly #latest = new Latest();
  #name: ArrayName;
  #session = vscode.debug.activeStackItem?.session;
  #lastEvent: DebugEvent | undefined;
  #listener: vscode.Disposable | undefined;

  constructor(events: DebugEvents, names: ArrayName & Pick<Partial<DebugLink>, 'blocks' | 'structure'>) {
    const { expression, part, field } = names;
    this.#events = events;
    this.#name = { expression, part, field };
    this.blocks = names.blocks;
    this.structure = names.structure;
  }

  get label(): string {
    const { expression, part, field } = this.#name;
    if (!part) return 'debugger';
    return `debugger, ${expression}[${part.first}..${part.last}]${field === undefined ? '' : `.${field}`}`;
  }

  get origin(): Origin {
    return { kind: 'debugger', ...this.#name, blocks: this.blocks, structure: this.structure };
  }

  /** Whether both links read the same array. They may read different parts of it. */
  hasSameSource(other: DebugLink): boolean {
    return this.#name.expression === other.#name.expression && this.#name.field === other.#name.field;
  }

  /** Shows `part` from now on. If it cannot be read, this throws and nothing changes. */
  async showPart(panel: LinkedPanel, part: ArrayName['part'], oneBasedByDefault: boolean): Promise<void> {
    const name = { ...this.#name, part };
    const old = this.#name.part;
    const before = this.#lastEvent;
    const sameStop = (): void => {
      if (this.#lastEvent !== before)
        throw new Refusal(
          `The state of the program changed while ${name.expression} was being read. Run the command again.`,
        );
    };
    const stop = await this.#readStop(panel, name, sameStop);
    sameStop();
    // Cancel any read in progress, because it may be reading the old part.
    this.#latest.dispose();
    this.#name = name;
    this.#session = vscode.debug.activeStackItem?.session;
    if (old?.first === part?.first && old?.last === part?.last) return panel.follow(stop.applyTo);
    const oneBased = stop.first === 1 || oneBasedByDefault;
    // Clear `earlier`, because the values of the old part are not earlier values of the new part.
    await panel.follow((state) => ({ ...stop.applyTo(choose(state, { oneBased })), earlier: [] }));
  }

  attach(panel: LinkedPanel): void {
    this.#listener = this.#events.onEvent((event) => this.#onEvent(panel, event));
    if (!this.#session) void markStale(panel, { text: 'The program is not running.' });
  }

  dispose(): void {
    this.#latest.dispose();
    this.#listener?.dispose();
  }

  #onEvent(panel: LinkedPanel, event: DebugEvent): void {
    this.#lastEvent = event;
    if (event.kind === 'paused') {
      this.#session = vscode.debug.activeStackItem?.session;
      this.#latest.start(0, (stillWanted) =>
        readOrMarkStale(panel, stillWanted, async () => {
          const stop = await this.#readStop(panel, this.#name, stillWanted);
          stillWanted();
          await panel.follow(stop.applyTo);
        }),
      );
    } else if (event.session.id === this.#session?.id) {
      if (event.kind === 'ended') this.#session = undefined;
      const [delay, text] =
        event.kind === 'ended'
          ? [0, 'The program has ended.']
          : [RUNNING_DELAY_MS, 'The program is running.'];
      this.#latest.start(delay, () => markStale(panel, { text }));
    }
  }

  /** Reads all the arrays or none, because comparing old nodes with new values would report a false difference. */
  async #readStop(panel: LinkedPanel, name: ArrayName, stillWanted: () => void): Promise<ArraysAtStop> {
    const array = await readArray(name, stillWanted);
    const { length } = array.values;
    const blocks = panel.state.theirBlocks && this.blocks;
    const structure = panel.state.theirNodes && this.structure;
    const theirBlocks = blocks ? await readTheirBlocks(blocks, length, stillWanted) : undefined;
    const theirNodes = structure && (await readTheirNodes(structure, length, stillWanted));
    // In the meantime, the user may have ended the comparison or started another.
    const applyTo = (state: State): State => ({
      ...withSourceValues(state, withFirstIndexNote(name, array, state.choices.oneBased)),
      ...(state.theirBlocks && theirBlocks && blocks === this.blocks && { theirBlocks }),
      ...(state.theirNodes && theirNodes && structure === this.structure && { theirNodes }),
    });
    return { first: array.first, applyTo };
  }
}
