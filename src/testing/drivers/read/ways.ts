/** Finds the plausible ways to build a library's structure. */
import { isBuild } from './calls.ts';
import { type Library, type LibraryRoutine, signatureOf, type DeclaredVariable } from './library.ts';
import { hasNodeRoles, type Invocation, type ParameterRole, setUpCalls } from './roles.ts';
import { calls, isAssigned, isUsedAsArray, mentions, nodesIn, reachedFrom, readsOuter } from './uses.ts';
import { UNKNOWN } from './value-types.ts';

export interface Way {
  /** The call that makes the object. Undefined if there is no object, or if its class needs no call. */
  readonly creator: Invocation | undefined;
  /** What is called after that, in order. */
  readonly builds: readonly Invocation[];
  /** The global variables that the driver sets to the length and to the values. */
  readonly globalSize: DeclaredVariable | undefined;
  readonly globalArray: DeclaredVariable | undefined;
  /** Ways with the same group are different guesses at one way, so at most one of them is right. */
  readonly group: string;
}

const MAX_WAYS = 12;

export const stepsOf = ({ creator, builds }: Pick<Way, 'creator' | 'builds'>): Invocation[] => [
  ...(creator ? [creator] : []),
  ...builds,
];

const has = (steps: readonly Invocation[], role: ParameterRole): boolean =>
  steps.some(({ roles }) => roles.includes(role));

export const passes = (way: Way, role: ParameterRole): boolean => has(stepsOf(way), role);

/** If a way does not take the array, the driver stores the values with an update. */
export const takesArray = (way: Way): boolean => passes(way, 'array') || way.globalArray !== undefined;

export const describeWay = (way: Way): string =>
  stepsOf(way)
    .map(({ routine }) => signatureOf(routine))
    .join(' and ');

/** The ways that take the array come first. */
export function waysOf(library: Library): Way[] {
  const { routines } = library;
  const makers = routines.filter(({ kind }) => kind === 'constructor' || kind === 'factory');
  const creators = makers.filter(({ isPublic }) => isPublic).flatMap((each) => setUpCalls(each, library));
  const needsNone =
    library.language === 'rust'
      ? library.name === ''
      : !makers.some(({ kind }) => kind === 'constructor' || library.language === 'go');
  const ways = [...creators, ...(needsNone ? [undefined] : [])].flatMap((creator) =>
    waysAfter(creator, library),
  );
  const knowsSize = (way: Way): boolean =>
    takesArray(way) || way.globalSize !== undefined || passes(way, 'size') || passes(way, 'high');
  return (ways.some(knowsSize) ? ways.filter(knowsSize) : ways)
    .toSorted((a, b) => Number(takesArray(b)) - Number(takesArray(a)))
    .slice(0, MAX_WAYS);
}

function waysAfter(creator: Invocation | undefined, library: Library): Way[] {
  const start = creator ? [creator] : [];
  const done = reachedFrom(
    start.map(({ routine }) => routine),
    library,
  );
  const named = library.routines.filter((each) => each.isPublic && isBuild(each));
  const isInner = (routine: LibraryRoutine): boolean =>
    named.some((other) => other !== routine && calls(other, routine, library));
  const builds = named
    .filter((each) => !done.includes(each) && !isInner(each))
    .flatMap((each) => setUpCalls(each, library));
  const fills = (build: Invocation): boolean =>
    has([build], 'array') || hasNodeRoles(build) || globalArrayOf([build], library) !== undefined;
  const fillings = builds.filter(fills);
  // If a build takes the array, it must be used. Another way that works would hide its bug.
  const givesArray = (build: Invocation): boolean =>
    builds.filter(({ routine }) => routine === build.routine).length === 1 &&
    !has([build], 'unknown') &&
    (has([build], 'array') || globalArrayOf([build], library) !== undefined);
  const plain = builds.filter((each) => !fills(each) && each.roles.length === 0);
  const sizing = builds.find((each) => !fills(each) && has([each], 'size'));
  const isSized = (steps: readonly Invocation[]): boolean => has(steps, 'size') || has(steps, 'array');
  const before = [...(sizing && !isSized(start) ? [sizing] : []), ...plain];

  const filled = fillings.map((last) => [
    ...(has([last], 'size') || sizing?.routine === last.routine ? plain : before),
    last,
  ]);
  const unfilled = before.length > 0 ? [before, []] : [[]];
  // An object that has the array may still need its recursive build, but it does not need the array again.
  const sequences = has(start, 'array')
    ? [
        ...filled.filter((each) => !has(each, 'array')),
        ...unfilled,
        ...filled.filter((each) => has(each, 'array')),
      ]
    : [...filled, ...(fillings.some(givesArray) ? [] : unfilled)];
  return sequences.map((sequence) => {
    const steps = [...start, ...sequence];
    const taker = [...steps, ...fillings].find((step) => has([step], 'array'));
    return {
      creator,
      builds: sequence,
      globalSize: globalSizeOf(library),
      globalArray: has(steps, 'array') ? undefined : globalArrayOf(steps, library),
      group: [creator, taker ?? creator].map((step) => step?.routine.node.start).join(),
    };
  });
}

/** A Python file may use names that only its demo defines. */
function globalsNamed(pattern: RegExp, library: Library): DeclaredVariable[] {
  const names =
    library.language === 'python'
      ? nodesIn(library.routines).flatMap((node) => (node.kind === 'name' ? [node.name] : []))
      : [];
  const undeclared = [...new Set(names)].map((name) => ({ name, type: UNKNOWN, hasValue: false }));
  return [...library.globals, ...undeclared].filter(({ name }) => pattern.test(name));
}

/** The global variable for the length, which the routines read and never set. */
function globalSizeOf(library: Library): DeclaredVariable | undefined {
  const { routines, language } = library;
  const own = routines.filter(({ name }) => name !== 'main');
  return globalsNamed(language === 'python' ? /^n$/ : /^(?:n|N|size|sz)$/, library).find(
    ({ name, hasValue }) =>
      (!hasValue || language === 'python') && readsOuter(name, own) && !isAssigned(name, nodesIn(own)),
  );
}

/** The global array that the steps read and never change. */
function globalArrayOf(steps: readonly Invocation[], library: Library): DeclaredVariable | undefined {
  const reached = reachedFrom(
    steps.map(({ routine }) => routine),
    library,
  );
  const nodes = nodesIn(reached);
  return globalsNamed(/^(?!lg|log)/i, library).find(
    ({ name, type }) =>
      (type.kind === 'array' || (type.kind === 'unknown' && name !== 'self')) &&
      readsOuter(name, reached) &&
      isUsedAsArray(name, nodes) &&
      !isAssigned(name, nodes),
  );
}

/** Whether two objects would share their data, so that a driver can build only one. */
export const hasSharedState = ({ name, globals, routines }: Library): boolean =>
  name === '' ||
  globals.some((each) => readsOuter(each.name, routines) && isAssigned(each.name, nodesIn(routines)));

/** Whether the way allocates exactly the size that it is given. A caller that counts from 1 must then add 1 itself. */
export function allocatesExactly(way: Way, library: Library): boolean {
  const steps = stepsOf(way).filter(({ roles }) => roles.includes('size'));
  const nodes = nodesIn(
    reachedFrom(
      steps.map(({ routine }) => routine),
      library,
    ),
  );
  const sizes = steps.map(({ routine, roles }) => routine.parameters[roles.indexOf('size')].name);
  const allocates = nodes.some(({ kind }) => kind === 'call' || kind === 'repeat' || kind === 'list');
  const enlarges = nodes.some(
    (node) =>
      (node.kind === 'assign' && node.operator !== '' && sizes.some((size) => mentions(node.target, size))) ||
      (node.kind === 'binary' &&
        /^(?:[+*]|<<)$/.test(node.operator) &&
        [node.left, node.right].some(({ kind }) => kind === 'number')),
  );
  return allocates && !enlarges;
}
