/** Reads the line of one operation: the words that the input has for it, and then what it does. */
import { whyIncompatible } from '../../core/policies/calculator.ts';
import { policyNamed } from '../../core/policies/registry.ts';
import { withErrorAt, InputError } from '../../syntax/input-error.ts';
import { placeText, RESERVED } from './format.ts';
import { variableOf } from './operations.ts';
import { integerAt, partOf, type Piece, splitPiece } from './pieces.ts';
import type { Effect, End, Operation, Place, Problem, Term, Word } from './problem.ts';

export interface OperationContext extends Pick<Problem, 'oneBased' | 'modulus'> {
  /** The names that have limits. */
  readonly limited: readonly string[];
  readonly hasReference: boolean;
}

const NAME = /^[A-Za-z]\w*$/;
const QUOTED = '"(?:[^"\\\\\\s]|\\\\["\\\\])+"';
const LINE = new RegExp(
  `^(?<words>(?:(?:${QUOTED}|[^\\s["]+)\\s+)+)(?<name>[\\w-]*)\\[(?<ends>[^\\])]*)(?<bracket>[\\])])(?<rest>.*)$`,
  'd',
);
const EXAMPLE =
  'This line is not a setting or an operation. For an operation, write its line of the input and then what it does, as in “1 i x  [i] = x” or “2 l r  sum[l, r]”.';

export function parseOperation(line: Piece, context: OperationContext): Operation {
  const match = LINE.exec(line.text);
  if (!match) throw new InputError(EXAMPLE, line);
  const group = (name: string): Piece => partOf(line, ...(match.indices?.groups?.[name] as [number, number]));
  const used: Piece[] = [];
  const variable = (piece: Piece): string => {
    if (!NAME.test(piece.text) || RESERVED.includes(piece.text)) {
      throw new InputError(
        `“${piece.text}” cannot be a variable. Use a name that starts with a letter, and is not one of ${RESERVED.join(', ')}.`,
        piece,
      );
    }
    if (used.some(({ text }) => text === piece.text))
      throw new InputError(`The variable ${piece.text} is used twice. Give each number its own name.`, piece);
    used.push(piece);
    return piece.text;
  };
  const place = parsePlace(group('ends'), group('bracket').text === ')', context.oneBased, variable);
  const effect =
    group('name').text === ''
      ? parseUpdate(group('rest'), variable)
      : parseQuery(group('name'), group('rest'), context);
  const needsIndex = effect.kind === 'get' || (effect.kind === 'update' && effect.operator === '^=');
  if (needsIndex && !('index' in place))
    throw new InputError(
      '“get” and “^=” take one index, not a range. Write “get[i]” or “[i] ^= x”.',
      group('ends'),
    );

  const isVariable = (word: string): boolean =>
    used.some(({ text }) => text === word) ||
    (effect.kind === 'other' && context.limited.includes(word) && !RESERVED.includes(word));
  const words = group('words')
    .text.split(/\s+/)
    .map((word): Word =>
      isVariable(word)
        ? { variable: word }
        : { code: word.startsWith('"') ? (JSON.parse(word) as string) : word },
    );
  const missing = used.find(({ text }) => words.filter((word) => variableOf(word) === text).length !== 1);
  if (missing)
    throw new InputError(
      `The variable ${missing.text} must appear exactly once in the left part of this line, which shows how the input writes the operation.`,
      missing,
    );
  return { words, place, effect };
}

function parsePlace(
  inside: Piece,
  halfOpen: boolean,
  oneBased: boolean,
  variable: (piece: Piece) => string,
): Place {
  const ends = splitPiece(inside, ',');
  if (ends.length === 1 && !halfOpen) return { index: variable(ends[0]) };
  if (ends.length !== 2)
    throw new InputError('Write an index as [i], and a range as [l, r], or as [l, r) to exclude r.', inside);
  const whole = placeText({ from: 'start', to: 'end', halfOpen }, oneBased);
  const fixed = whole.slice(1, -1).replaceAll(' ', '').split(',');
  const [from, to] = ends.map((end, i): End => {
    if (end.text.replaceAll(' ', '') === fixed[i]) return i === 0 ? 'start' : 'end';
    if (NAME.test(end.text) && end.text !== 'n') return { variable: variable(end) };
    throw new InputError(
      `Each end of a range must be a variable, or the same end of the whole array, which is ${whole}.`,
      end,
    );
  });
  return { from, to, halfOpen };
}

function parseUpdate(rest: Piece, variable: (piece: Piece) => string): Effect {
  const term = (piece: Piece): Term =>
    NAME.test(piece.text) ? { variable: variable(piece) } : { constant: integerAt(piece) };
  const affine = /^(=\s*a\s*\*)[^+]*\+/.exec(rest.text);
  if (affine) {
    return {
      kind: 'affine',
      multiply: term(partOf(rest, affine[1].length, affine[0].length - 1)),
      add: term(partOf(rest, affine[0].length)),
    };
  }
  const operator = (['=', '+=', '-=', '*=', '^='] as const).find((each) => rest.text.startsWith(each));
  if (!operator)
    throw new InputError(
      'Write an update as =, +=, -=, *= or ^= followed by a value, or as “= a * x + y”. To print a value, write get[i].',
      rest,
    );
  return { kind: 'update', operator, operand: term(partOf(rest, operator.length)) };
}

function parseQuery(name: Piece, rest: Piece, { modulus, hasReference }: OperationContext): Effect {
  if (rest.text !== '') throw new InputError('A query ends with its range. Remove the text after it.', rest);
  if (name.text === 'get') return { kind: 'get' };
  if (name.text === 'other') {
    if (hasReference) return { kind: 'other' };
    throw new InputError(
      'Replace “other” with what this operation does, or add a line “reference FILE” that names a correct program, such as a brute force.',
      name,
    );
  }
  const policy = withErrorAt(name, () => policyNamed(name.text));
  const problem =
    modulus === undefined || hasReference
      ? undefined
      : whyIncompatible(policy, { type: 'exact', modulus: 1n });
  if (problem) throw new InputError(problem, name);
  return { kind: 'query', policy: policy.name };
}
