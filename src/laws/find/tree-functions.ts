/** Recognizes the functions of a tree itself. They work on its arrays, so Check Policy cannot run them. */
import { descendants, lastName, type Node, type NodeOf } from '../../syntax/programs/tree.ts';
import { slice } from '../../syntax/source/scanning.ts';
import type { Runtime } from '../interpret/runtime.ts';
import type { FunctionPart } from './candidate.ts';
import { mayBeOperation } from './groups.ts';

type Call = NodeOf<'call'>;

const PUSH_NAME = /^_?(?:push|prop|apply|eval)/i;
const TAG_WORD = /laz|lz|tag|push_?down/i;
/** Matches the index of a child: `2 * k`, `k * 2` or `k << 1`. */
const CHILD = /\b2\*|\*2\b|<<1\b/;

const nodesOf = ({ definition }: FunctionPart): Node[] => descendants(definition.node.body);

const callsIn = (part: FunctionPart): Call[] => nodesOf(part).filter((node) => node.kind === 'call');

const isCallOf = ({ name }: FunctionPart, { callee }: Call): boolean => lastName(callee) === name;

const callsOfItself = (part: FunctionPart): Call[] => callsIn(part).filter((call) => isCallOf(part, call));

/** A walk calls itself twice, to go down to both children of a node. A gcd may do that too, but is no walk. */
const isWalk = (part: FunctionPart): boolean => callsOfItself(part).length >= 2 && !mayBeOperation(part);

/** Returns those of the nodes in a walk that come before it goes down. */
function beforeGoingDown<N extends Node>(walk: FunctionPart, nodes: readonly N[]): N[] {
  const [first] = callsOfItself(walk);
  return nodes.filter(({ end }) => end <= first.start);
}

/** Returns the `t` of `t[k].sum`, and the `query` of `query(l, r)`. */
function originOf(node: Node): string {
  if (node.kind === 'call') return lastName(node.callee);
  return node.kind === 'index' || node.kind === 'member' ? originOf(node.object) : lastName(node);
}

/** Returns the elements and the fields that a function assigns to, except those of a value that it creates. */
function storesOf(part: FunctionPart): Node[] {
  const nodes = nodesOf(part);
  const isNew = (value: Node | undefined): boolean =>
    !value || value.kind === 'call' || value.kind === 'braces';
  const created = nodes.flatMap((node) =>
    (node.kind === 'declare' || node.kind === 'assign') && node.target.kind === 'name' && isNew(node.value)
      ? [node.target.name]
      : [],
  );
  return nodes
    .flatMap((node) => (node.kind === 'assign' ? [node.target] : []))
    .flatMap((target) => (target.kind === 'list' ? target.items : [target]))
    .filter(
      (target) =>
        (target.kind === 'index' || target.kind === 'member') && !created.includes(originOf(target)),
    );
}

const stores = (part: FunctionPart): boolean => storesOf(part).length > 0;

/** Tells the functions of a file apart by how they call each other, whatever their names are. */
export class TreeFunctions {
  readonly #run: Runtime;
  readonly #walks: readonly FunctionPart[];
  /** The other functions that can be told which node to work on. */
  readonly #helpers: readonly FunctionPart[];

  constructor(run: Runtime, functions: readonly FunctionPart[]) {
    this.#run = run;
    this.#walks = functions.filter(isWalk);
    this.#helpers = functions.filter((each) => {
      const { parameters, receiver } = each.definition.node;
      return !this.#walks.includes(each) && (parameters.length > 0 || receiver !== undefined);
    });
  }

  get hasWalk(): boolean {
    return this.#walks.length > 0;
  }

  /** Returns the functions that apply or push lazy tags. */
  tagFunctions(): FunctionPart[] {
    const early = this.#walks.flatMap((walk) => this.#calledBy(beforeGoingDown(walk, callsIn(walk))));
    const reached = this.#withTheirHelpers([
      ...early,
      ...this.#helpers.filter((each) => this.#changesChildren(each)),
    ]);
    const isPush = (part: FunctionPart): boolean =>
      (reached.has(part) && [part, ...this.#calledBy(callsIn(part))].some(stores)) ||
      (PUSH_NAME.test(part.name) && TAG_WORD.test(this.#textOf(part.definition.node)));
    return [...this.#helpers.filter(isPush), ...this.#walks.filter((walk) => this.#setsTags(walk))];
  }

  /**
   * Whether the program computes a node from two others with this function. It then calls it on two values of the same
   * kind, as in `f(t[2 * k], t[2 * k + 1])`, or on the way up in a walk. `tag = f(tag, x)` does not count.
   */
  combinesNodes(part: FunctionPart): boolean {
    if (part.name.startsWith('operator')) return true;
    const all = descendants(this.#run.program.root);
    const inPlace = all.flatMap((node) =>
      node.kind === 'assign' && this.#changesArgument(node) ? [node.value] : [],
    );
    const onTheWayUp = this.#walks.flatMap((walk) => {
      const early = beforeGoingDown(walk, callsIn(walk));
      return callsIn(walk).filter((call) => !early.includes(call));
    });
    const takesSiblings = ({ args }: Call): boolean =>
      args.length === 2 &&
      args.every(({ kind }) => kind === 'index' || kind === 'member' || kind === 'call') &&
      originOf(args[0]) === originOf(args[1]);
    return all.some(
      (node) =>
        node.kind === 'call' &&
        isCallOf(part, node) &&
        !inPlace.includes(node) &&
        (takesSiblings(node) || onTheWayUp.includes(node)),
    );
  }

  #textOf(node: Node): string {
    return slice(this.#run.program.source.code, node).replaceAll(/\s/g, '');
  }

  #calledBy(calls: readonly Call[]): FunctionPart[] {
    return this.#helpers.filter((helper) => calls.some((call) => isCallOf(helper, call)));
  }

  /** Adds the helpers that these functions call, directly or through others. */
  #withTheirHelpers(functions: readonly FunctionPart[]): Set<FunctionPart> {
    const found = new Set<FunctionPart>();
    const waiting = [...functions];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (found.has(next)) continue;
      found.add(next);
      waiting.push(...this.#calledBy(callsIn(next)));
    }
    return found;
  }

  #changesChildren(part: FunctionPart): boolean {
    const changes = [
      ...storesOf(part),
      ...callsIn(part).filter((call) => this.#calledBy([call]).some(stores)),
    ];
    return changes.filter((node) => CHILD.test(this.#textOf(node))).length >= 2;
  }

  /** A walk that updates a range tests `a <= l && r <= b`, and then changes both a value and a tag. */
  #setsTags(walk: FunctionPart): boolean {
    if (storesOf(walk).some((node) => TAG_WORD.test(this.#textOf(node)))) return true;
    const testsRange = nodesOf(walk).some(
      (node) => node.kind === 'binary' && /^(?:&&|and)$/.test(node.operator),
    );
    const places = beforeGoingDown(walk, storesOf(walk)).map((node) => this.#textOf(node));
    return testsRange && new Set(places).size >= 2;
  }

  #changesArgument({ target, value }: NodeOf<'assign'>): boolean {
    return value.kind === 'call' && value.args.some((each) => this.#textOf(each) === this.#textOf(target));
  }
}
