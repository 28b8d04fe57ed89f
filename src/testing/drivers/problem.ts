/** Writes the problem that a driver solves. Its limits are guesses, because a library states none. */
import { has } from '../../operations/catalogue.ts';
import { parseProblem } from '../problem/parse.ts';
import type { Problem } from '../problem/problem.ts';
import type { CallConvention } from './fit/convention.ts';
import type { Known } from './fit/experiments.ts';
import { conditionsFor, statementFor } from './fit/meanings.ts';
import { isNumArray } from './read/choose-library.ts';
import type { Library } from './read/library.ts';
import { constantOf } from './read/read-libraries.ts';
import { nodesIn, reachedFrom } from './read/uses.ts';
import { valueTypeName } from './write/dialect.ts';

/** With these counts and values, no sum needs more than 31 bits. A failure within them is not a question. */
const CERTAIN = { count: 1000, value: 100 };
/** The same for operations whose results grow faster than a sum. */
const CERTAIN_IF_GROWING = { count: 3, value: 3 };
const GROWING = /product|lcm|multiply|affine|squares|weighted|add-/;
const ONLY_NATURAL = /gcd|lcm|square-root|mex|^(?:and|or|xor)|divide|remainder/;
/** A recursive segment tree has up to four nodes for each value. */
const NODES_PER_VALUE = 4;
/** A fixed array that is shorter than this counts levels or fields, and not values. */
const SHORTEST_STORAGE = 33;
/** A smaller divisor is more likely the size of a block. */
const SMALLEST_MODULUS = 10_000;

export function problemOf(library: Library, lines: readonly Known[], convention: CallConvention): Problem {
  const entries = lines.map(({ meaning }) => meaning.entry);
  const modulus = entries.every(({ isModular }) => isModular) ? modulusOf(library, lines) : undefined;
  const names = ['a', ...new Set(entries.flatMap(({ operands }) => operands))];
  const isUnsigned = /^(?:u\d|unsigned|uint|usize|size_t)/.test(valueTypeName(library));
  const lowest = isUnsigned || modulus || entries.some(({ name }) => ONLY_NATURAL.test(name)) ? '0' : '-1e9';
  const isOnBits = entries.some((each) => has(each, 'on bits'));
  const certain = !modulus && entries.some(({ name }) => GROWING.test(name)) ? CERTAIN_IF_GROWING : CERTAIN;
  const room =
    Math.min(...library.fixedLengths.filter((length) => length >= SHORTEST_STORAGE)) / NODES_PER_VALUE;
  const count = library.language === 'python' ? 5000 : 30_000;

  // Each row has a limit and its certain part.
  const rowOf = (name: string): string[] => {
    if (name === 'k') return [`k in 0..${count}`];
    if (isOnBits) return [`${name} in 0..1`];
    return [`${name} in ${lowest}..${modulus ? modulus - 1 : '1e9'}`, `${name} outside 1..${certain.value}`];
  };
  const rows = isNumArray(library)
    ? [['n <= 10000'], ['q <= 10000'], ...names.map((name) => [`${name} in -100..100`])]
    : [
        [`n <= ${count}`, `n outside 1..${Math.min(certain.count, Math.floor(room) - 1)}`],
        [`q <= ${count}`, `q outside 1..${certain.count}`],
        ...names.map(rowOf),
        ...(convention.isHalfOpen ? [['range length >= 0', 'range length < 1']] : []),
      ];
  const guesses = rows.flatMap(([, guess]) => guess ?? []);
  const operations = lines.map(({ meaning }, i) => {
    const conditions = conditionsFor(meaning, convention).join(' and ');
    return `${[i + 1, ...meaning.variables].join(' ')}  ${statementFor(meaning, convention)}${conditions && ` where ${conditions}`}`;
  });
  return parseProblem(
    [
      'input n q; a[n]; q operations',
      `use ${convention.base === 1 ? 'one' : 'zero'}-based${modulus ? `, mod ${modulus}` : ''}`,
      `limits ${rows.map(([limit]) => limit).join(', ')}`,
      ...(guesses.length > 0 ? [`guessed ${guesses.join(', ')}`] : []),
      ...operations,
    ].join('\n'),
  );
}

/** The large constant by which the tested routines take a remainder. */
function modulusOf(library: Library, lines: readonly Known[]): number | undefined {
  const reached = reachedFrom(
    lines.map(({ call }) => call.routine),
    library,
  );
  return nodesIn(reached)
    .flatMap((node) =>
      node.kind === 'binary' && node.operator === '%'
        ? [node.right]
        : node.kind === 'assign' && node.operator === '%'
          ? [node.value]
          : [],
    )
    .map((node) => constantOf(node, library.source))
    .find((value) => value !== undefined && Number.isSafeInteger(value) && value > SMALLEST_MODULUS);
}
