/** Reads a .rangelens file. Its notation is a stored format: every text that is valid today must keep its meaning. */
import { count } from '../../core/format.ts';
import { MAX_MODULUS, MAX_SIZE } from '../../core/limits.ts';
import { compact, min } from '../../core/numbers/integers.ts';
import { toModulus } from '../../core/numbers/number-types.ts';
import type { Bounds } from '../../core/numbers/numeric.ts';
import { withErrorAt, InputError, type Span } from '../../syntax/input-error.ts';
import { DEFAULT_CASES, DEFAULT_COUNT, DEFAULT_VALUES, KEYWORDS } from './format.ts';
import { hasArray, hasModulusInInput, hasOneCount, isUpdate, operandNames } from './operations.ts';
import { parseOperation } from './parse-operation.ts';
import { integerAt, partOf, type Piece, splitPiece } from './pieces.ts';
import type { InputItem, Operation, Problem } from './problem.ts';

type Keyword = (typeof KEYWORDS)[number];

const ITEMS: Readonly<Record<string, InputItem>> = { 'a[n]': 'row', 'a[n] in lines': 'column' };
const LAYOUT_EXAMPLE = 'Write it as in “input n q; a[n]; q operations”.';

/** Throws an InputError that names the first mistake and its place. */
export function parseProblem(text: string): Problem {
  const settings: Partial<Record<Keyword, Piece>> = {};
  const operationLines: Piece[] = [];
  for (const line of linesOf(text)) {
    const keyword = KEYWORDS.find((each) => line.text.split(/\s/, 1)[0] === each);
    if (keyword && settings[keyword])
      throw new InputError(`There is already a line “${keyword}”. Keep only one of them.`, line);
    if (keyword) settings[keyword] = partOf(line, keyword.length);
    else operationLines.push(line);
  }
  const top = { start: 0, end: text.search(/\r|\n|$/) };
  if (!settings.input) throw new InputError(`The line “input” is missing. ${LAYOUT_EXAMPLE}`, top);
  const layout = parseLayout(settings.input);
  const options = parseOptions(settings.use);
  const given = parseLimits(settings.limits);
  if ((options.modulus === 'p') !== hasModulusInInput(layout)) {
    throw new InputError(
      'A modulus in the input needs both p in the line “input” and “mod p” in the line “use”.',
      settings.input,
    );
  }
  if (settings.start && hasArray(layout))
    throw new InputError(
      'The line “start” is only for an input that has no array. Remove it.',
      settings.start,
    );

  const reference = settings.reference?.text || undefined;
  const context = { ...options, limited: [...given.keys()], hasReference: reference !== undefined };
  const operations = operationLines.map((line) => parseOperation(line, context));
  checkOperations(operations, operationLines, top);
  const problem = {
    ...layout,
    ...options,
    operations,
    reference,
    heading: settings.heading?.text || undefined,
    start: settings.start ? integerAt(settings.start) : 0,
  };
  return { ...problem, limits: completeLimits(problem, given) };
}

/**
 * Returns the lines that are not empty, without their comments. A comment starts a line, or follows two spaces. The
 * text of a heading may start with #.
 */
function linesOf(text: string): Piece[] {
  return Array.from(text.matchAll(/[^\r\n]+/g), ({ 0: line, index }) => {
    const whole = { text: line, start: index, end: index + line.length };
    return partOf(whole, 0, /^\s*#|(?<!^\s*heading\s*)\s\s#/.exec(line)?.index);
  }).filter((line) => line.text !== '');
}

function parseLayout(piece: Piece): Pick<Problem, 'cases' | 'lines' | 'terminator'> {
  const prefix = /^(?:(t cases)|cases until the end)\s*:/.exec(piece.text);
  let terminator: string | undefined;
  let counter: Piece | undefined;
  const seen: InputItem[] = [];
  const lines = splitPiece(partOf(piece, prefix?.[0].length ?? 0), ';').map((line) => {
    const text = line.text.replace(/\s+/g, ' ');
    const operations = /^(?:([nq]) operations|operations until (\S+))$/.exec(text);
    if (operations) [counter, terminator] = [operations[1] ? partOf(line, 0, 1) : undefined, operations[2]];
    const counts = /^[nqp](?: [nqp])*$/.test(text) ? (text.split(' ') as InputItem[]) : undefined;
    const items = operations ? ['operations' as const] : Object.hasOwn(ITEMS, text) ? [ITEMS[text]] : counts;
    if (!items) throw new InputError(`“${line.text}” is not a part of an input. ${LAYOUT_EXAMPLE}`, line);
    for (const item of items) {
      const isRepeated = seen.includes(item) || (Object.hasOwn(ITEMS, text) && hasArray({ lines: [seen] }));
      if (isRepeated || seen.includes('operations'))
        throw new InputError(
          'Each part of the input can appear only once, and the operations must come last.',
          line,
        );
      if (!counts && !seen.includes('n'))
        throw new InputError('n must come before the array and the operations.', line);
      seen.push(item);
    }
    return items;
  });
  if (!seen.includes('operations'))
    throw new InputError(`The operations are missing. ${LAYOUT_EXAMPLE}`, piece);
  if (seen.includes('q') !== (counter?.text === 'q'))
    throw new InputError('Write “q operations” if the input has q, and only then.', counter ?? piece);
  return { cases: prefix ? (prefix[1] ? 'counted' : 'until-end') : 'one', lines, terminator };
}

function parseOptions(piece: Piece | undefined): Pick<Problem, 'oneBased' | 'modulus'> {
  let [oneBased, modulus]: [boolean, Problem['modulus']] = [false, undefined];
  for (const option of piece ? splitPiece(piece, ',') : []) {
    if (option.text === 'one-based' || option.text === 'zero-based') oneBased = option.text === 'one-based';
    else if (/^mod\s+p$/.test(option.text)) modulus = 'p';
    else if (/^mod\s/.test(option.text))
      modulus = withErrorAt(option, () => toModulus(integerAt(partOf(option, 'mod'.length))));
    else
      throw new InputError(
        `“${option.text}” is not an option. Choose from one-based, zero-based, mod M and mod p.`,
        option,
      );
  }
  return { oneBased, modulus };
}

function parseLimits(piece: Piece | undefined): Map<string, Bounds & Span> {
  const limits = new Map<string, Bounds & Span>();
  for (const limit of piece ? splitPiece(piece, ',') : []) {
    const [head, name, relation] = /^([A-Za-z]\w*)\s*(<=|in\b)/.exec(limit.text) ?? [];
    const ends = head === undefined ? [] : splitPiece(partOf(limit, head.length), '..');
    if (name === undefined || ends.length !== (relation === 'in' ? 2 : 1)) {
      throw new InputError('Write a limit as “n <= 1000” or as “x in -5..1e9”.', limit);
    }
    const [high, low = 1] = ends.map(integerAt).toReversed();
    if (low > high)
      throw new InputError(`The lower limit ${low} is greater than the upper limit ${high}.`, limit);
    if (['n', 'q', 't'].includes(name) && (low < 1 || high > MAX_SIZE))
      throw new InputError(`The limits of ${name} must be from 1 to ${count(MAX_SIZE)}.`, limit);
    if (name === 'p' && (low < 2 || high > MAX_MODULUS))
      throw new InputError('The limits of p must be from 2 to 2^63.', limit);
    limits.set(name, { low, high, start: limit.start, end: limit.end });
  }
  return limits;
}

/** Returns limits for every number of the input: the given ones, or else the defaults. */
function completeLimits(
  problem: Omit<Problem, 'limits'>,
  given: ReadonlyMap<string, Bounds & Span>,
): Problem['limits'] {
  const { modulus } = problem;
  const values =
    typeof modulus === 'bigint' && modulus <= DEFAULT_VALUES.high
      ? { low: min(1, compact(modulus - 1n)), high: compact(modulus - 1n) }
      : DEFAULT_VALUES;
  const counts = { low: 1, high: DEFAULT_COUNT };
  const defaults: Record<string, Bounds> = {
    ...(problem.cases !== 'one' && { t: { low: 1, high: DEFAULT_CASES } }),
    n: counts,
    ...(!hasOneCount(problem) && { q: counts }),
    ...(modulus === 'p' && { p: { ...DEFAULT_VALUES, low: 2 } }),
    ...(hasArray(problem) && { a: values }),
    ...Object.fromEntries(problem.operations.flatMap(operandNames).map((name) => [name, values])),
  };
  for (const [name, limit] of given) {
    if (!Object.hasOwn(defaults, name))
      throw new InputError(
        `${name} cannot have a limit, because it is not a count or a value of this input. Remove this limit.`,
        limit,
      );
    defaults[name] = { low: limit.low, high: limit.high };
  }
  return defaults;
}

function checkOperations(operations: readonly Operation[], lines: readonly Piece[], top: Span): void {
  if (operations.every(isUpdate))
    throw new InputError('The problem needs a query, such as “2 l r  sum[l, r]”.', top);
  const shapes = operations.map(({ words }) =>
    JSON.stringify(words.map((word) => ('code' in word ? word.code : null))),
  );
  const repeated = shapes.findIndex((shape, i) => shapes.indexOf(shape) < i);
  if (repeated >= 0)
    throw new InputError(
      'An earlier operation has the same code and the same number of words. Give each operation its own code.',
      lines[repeated],
    );
}

/** The edit that gives a problem's text these limits, and changes nothing else. */
export function editOfLimits(text: string, limits: string): Span & { text: string } {
  const line = linesOf(text).find((each) => /^limits\s/.test(each.text));
  return line
    ? { ...partOf(line, 'limits'.length), text: limits }
    : { start: 0, end: 0, text: `limits ${limits}\n` };
}
