/** Reads a .rangelens file. Its notation is a stored format: every text that is valid today must keep its meaning. */
import { toModulus } from '../../core/numbers/number-types.ts';
import { withErrorAt, InputError, type Span } from '../../syntax/input-error.ts';
import { ARRAY_FORMS, KEYWORDS, MOMENTS, OPTIONS } from './format.ts';
import { completeLimits, parseLimits, withGuesses } from './limits.ts';
import { hasArray, hasModulusInInput, isUpdate } from './operations.ts';
import { parseMoment, parseOperation } from './parse-operation.ts';
import { integerAt, partOf, type TextPiece, splitPiece } from './pieces.ts';
import type { InputItem, InputLayout, Moment, Options, Problem } from './problem.ts';

type Keyword = (typeof KEYWORDS)[number] | 'guessed' | `at ${Moment}`;

const STARTS = new Map<Keyword, string>([
  ...KEYWORDS.map((keyword) => [keyword, keyword] as const),
  ...Object.entries(MOMENTS).map(([moment, words]) => [`at ${moment as Moment}`, words] as const),
]);
const LAYOUT_EXAMPLE = 'Write it as in “input n q; a[n]; q operations”.';

/** Throws an InputError that names the first mistake and its place. */
export function parseProblem(text: string): Problem {
  const { settings, operationLines } = sortLines(text);
  const top = { start: 0, end: text.search(/\r|\n|$/) };
  if (!settings.input) throw new InputError(`The line “input” is missing. ${LAYOUT_EXAMPLE}`, top);
  const layout = parseLayout(settings.input, operationLines.length > 0);
  const options = parseOptions(settings.use, layout);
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
  const moments = (Object.keys(MOMENTS) as Moment[]).flatMap((moment) => {
    const line = settings[`at ${moment}`];
    return line ? [[moment, parseMoment(line, context)] as const] : [];
  });
  const problem = {
    ...layout,
    ...options,
    operations: operationLines.map((line) => parseOperation(line, context)),
    moments: Object.fromEntries(moments),
    reference,
    heading: settings.heading?.text || undefined,
    start: settings.start ? integerAt(settings.start) : 0,
  };
  checkOperations(problem, operationLines, top);
  return { ...problem, limits: withGuesses(completeLimits(problem, given), settings.guessed) };
}

/** A definition continues on the next line if its line ends with `;` or `:`. */
function sortLines(text: string): {
  settings: Partial<Record<Keyword, TextPiece>>;
  operationLines: TextPiece[];
} {
  const settings: Partial<Record<Keyword, TextPiece>> = {};
  const operationLines: TextPiece[] = [];
  const lines = linesOf(text);
  for (let i = 0; i < lines.length; i++) {
    const { start, text: first } = lines[i];
    // An operation of an older file may have the code `guessed`.
    const isGuess = /^guessed\s+(?:\w+\s+outside\s|range length\s*<)/.test(first);
    const [keyword, words = ''] = isGuess
      ? (['guessed', 'guessed'] as const)
      : ([...STARTS].find(([, each]) => `${first} `.replace(/\s/g, ' ').startsWith(`${each} `)) ?? []);
    const isDefinition = keyword === undefined || keyword.startsWith('at ');
    const continues = ({ text: line }: TextPiece): boolean => isDefinition && /[;:]$/.test(line);
    while (i + 1 < lines.length && continues(lines[i])) i++;
    const line = { start, end: lines[i].end, text: text.slice(start, lines[i].end) };
    if (keyword && settings[keyword])
      throw new InputError(`There is already a line “${words}”. Keep only one of them.`, line);
    if (keyword) settings[keyword] = partOf(line, words.length);
    else operationLines.push(line);
  }
  return { settings, operationLines };
}

/**
 * Returns the lines that are not empty, without their comments. A comment starts a line, or follows two spaces. The
 * text of a heading may start with #.
 */
function linesOf(text: string): TextPiece[] {
  return Array.from(text.matchAll(/[^\r\n]+/g), ({ 0: line, index }) => {
    const whole = { text: line, start: index, end: index + line.length };
    return partOf(whole, 0, /^\s*#|(?<!^\s*heading\s*)\s\s#/.exec(line)?.index);
  }).filter((line) => line.text !== '');
}

function parseLayout(piece: TextPiece, needsOperations: boolean): InputLayout {
  const prefix = /^(?:(t cases)|cases until the end)\s*:/.exec(piece.text);
  let operations: { counter?: TextPiece; terminator?: string; onOneLine?: boolean } = {};
  const seen: InputItem[] = [];
  const lines = splitPiece(partOf(piece, prefix?.[0].length ?? 0), ';').map((line) => {
    const text = line.text.replace(/\s+/g, ' ');
    const [isOperations, counter, onOneLine, terminator] =
      /^(?:([nq]) operations( on one line)?|operations until (\S+))$/.exec(text) ?? [];
    if (isOperations)
      operations = {
        counter: counter ? partOf(line, 0, 1) : undefined,
        terminator,
        onOneLine: onOneLine ? true : undefined,
      };
    const counts = /^[nqp](?: [nqp])*$/.test(text) ? (text.split(' ') as InputItem[]) : undefined;
    const form = Object.entries(ARRAY_FORMS).find(([, written]) => written === text)?.[0] as
      InputItem | undefined;
    const items = isOperations ? ['operations' as const] : form ? [form] : counts;
    if (!items) throw new InputError(`“${line.text}” is not a part of an input. ${LAYOUT_EXAMPLE}`, line);
    for (const item of items) {
      if (seen.includes(item) || (form && hasArray({ lines: [seen] })) || seen.includes('operations'))
        throw new InputError(
          'Each part of the input can appear only once, and the operations must come last.',
          line,
        );
      // The length of a string is n, so the input need not have it.
      if (!counts && !['n', 'bits', 'letters'].some((each) => [...seen, item].includes(each as InputItem)))
        throw new InputError('n must come before the array and the operations.', line);
      seen.push(item);
    }
    return items;
  });
  const { counter, ...rest } = operations;
  if (!seen.includes('operations') && (needsOperations || !hasArray({ lines })))
    throw new InputError(`The operations are missing. ${LAYOUT_EXAMPLE}`, piece);
  if (seen.includes('q') !== (counter?.text === 'q'))
    throw new InputError('Write “q operations” if the input has q, and only then.', counter ?? piece);
  return { cases: prefix ? (prefix[1] ? 'counted' : 'until-end') : 'one', lines, ...rest };
}

function parseOptions(piece: TextPiece | undefined, { lines }: InputLayout): Options {
  let options: Options = { oneBased: false };
  const hasNumbers = lines.flat().some((item) => item === 'row' || item === 'column');
  for (const option of piece ? splitPiece(piece, ',') : []) {
    if (/^permutation|values$/.test(option.text) && Object.hasOwn(OPTIONS, option.text) && !hasNumbers)
      throw new InputError('This option needs “a[n]” or “a[n] in lines” in the line “input”.', option);
    if (Object.hasOwn(OPTIONS, option.text)) options = { ...options, ...OPTIONS[option.text] };
    else if (/^mod\s+p$/.test(option.text)) options = { ...options, modulus: 'p' };
    else if (/^mod\s/.test(option.text))
      options = {
        ...options,
        modulus: withErrorAt(option, () => toModulus(integerAt(partOf(option, 'mod'.length)))),
      };
    else
      throw new InputError(
        `“${option.text}” is not an option. Choose from ${Object.keys(OPTIONS).join(', ')}, mod M and mod p.`,
        option,
      );
  }
  return options;
}

function checkOperations(problem: Omit<Problem, 'limits'>, lines: readonly TextPiece[], top: Span): void {
  const { operations, moments, onOneLine } = problem;
  const printsOtherwise = Object.values(moments).some(({ prints, isUnknown }) => prints || isUnknown);
  if (operations.every(isUpdate) && !printsOtherwise)
    throw new InputError('The problem needs a query, such as “2 l r  sum[l, r]”.', top);
  if (operations.length === 0 && problem.lines.flat().includes('operations'))
    throw new InputError('The input has operations, but no line says what they do.', top);
  const shapes = operations.map(({ words }) =>
    JSON.stringify(
      onOneLine
        ? words.filter((word) => 'code' in word)
        : words.map((word) => ('code' in word ? word.code : null)),
    ),
  );
  const repeated = shapes.findIndex((shape, i) => shapes.indexOf(shape) < i);
  if (repeated >= 0)
    throw new InputError(
      'An earlier operation has the same code and the same number of words. Give each operation its own code.',
      lines[repeated],
    );
}

/** The text of a setting after its keyword, with its place. */
export function settingIn(text: string, keyword: Keyword): TextPiece | undefined {
  return sortLines(text).settings[keyword];
}
