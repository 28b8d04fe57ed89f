/** Reads the line of one operation: the words that the input has for it, and then its definition. */
import { compileDefinition } from '../../operations/compile.ts';
import type { OperationDefinition } from '../../operations/definition.ts';
import { ifReadable, InputError } from '../../syntax/input-error.ts';
import { RESERVED } from './format.ts';
import { integerAt, partOf, type TextPiece } from './pieces.ts';
import type { Operation, Options, Word } from './problem.ts';

export interface OperationContext extends Options {
  /** The names that have limits. */
  readonly limited: readonly string[];
  readonly hasReference: boolean;
}

const NAME = /^[A-Za-z]\w*$/;
const WORD = String.raw`(?:"(?:[^"\\\s]|\\["\\])+"|[^\s["]+)`;
/** The start of a statement that does not start with a range or with an entry of the catalogue. */
const STATEMENT = String.raw`(?:print|for|if|while)(?: \S|\()|[A-Za-z]\w*(?:, ?\w+)* ?[-+*]?=(?!=)`;
const wordsBefore = (gap: string, definition: string): RegExp =>
  new RegExp(`^${WORD}(?:\\s+${WORD})*?${gap}(?=${definition})`);

/**
 * The first of these that can be read gives the words. With single spaces, one update or query keeps the meaning that it has
 * had since the first release: every word before it belongs to the input, even `print`.
 */
const SPLITS = [
  wordsBefore(String.raw`(?:\s\s+|\t)`, STATEMENT),
  wordsBefore(String.raw`(?<!\s.*;)\s+`, String.raw`[\w-]+\[[^\])]*[\])]$|\[[^;]*$`),
  wordsBefore(String.raw`\s+`, String.raw`${STATEMENT}|[\w-]*\[`),
];
const EXAMPLE =
  'This line is not a setting or an operation. For an operation, write its line of the input, two spaces, and what it does, as in “1 i x  [i] = x” or “2 l r  sum[l, r]”.';

export function parseOperation(line: TextPiece, context: OperationContext): Operation {
  const lefts = new Set(SPLITS.flatMap((split) => split.exec(line.text)?.[0] ?? []));
  let mistake: InputError | undefined;
  for (const left of lefts) {
    try {
      return operationOf(line, left, context);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      mistake ??= error;
      // Only a simple update or query can have words such as `print` in its input.
      if (!/^[^[]*\s\s[\w-]*\[[^;]*$/.test(line.text)) break;
    }
  }
  throw mistake ?? new InputError(EXAMPLE, line);
}

function operationOf(line: TextPiece, left: string, context: OperationContext): Operation {
  const written = left.trim().split(/\s+/);
  const right = withConstants(partOf(line, left.length));
  const isOperandOfOther = (word: string): boolean =>
    right.text.startsWith('other[') && context.limited.includes(word) && !RESERVED.includes(word);
  const hasOwnIndex = written.includes('index') && /\bindex\b/.test(right.text);
  const definition = compile(
    right,
    context,
    written.filter((word) => isOperandOfOther(word) || (hasOwnIndex && word === 'index')),
  );

  for (const { name, ...place } of definition.inputs) {
    if (RESERVED.includes(name))
      throw new InputError(
        `“${name}” cannot be a variable. Use a name that is not one of ${RESERVED.join(', ')}.`,
        place,
      );
    if (written.filter((word) => word === name).length !== 1)
      throw new InputError(
        `The variable ${name} must appear exactly once in the left part of this line, which shows how the input writes the operation.`,
        place,
      );
  }
  const words = written.map((word): Word => {
    const input = definition.inputs.findIndex(({ name }) => name === word);
    return input >= 0 ? { input } : { code: word.startsWith('"') ? (JSON.parse(word) as string) : word };
  });
  return { words, definition };
}

/** Reads what a problem does at its start, after each update or at its end. */
export function parseMoment(piece: TextPiece, context: OperationContext): OperationDefinition {
  const definition = compile(piece, context, []);
  const input = definition.inputs.at(0);
  if (input)
    throw new InputError(`${input.name} has no value here, because this line reads no input.`, input);
  if (definition.resizes)
    throw new InputError('Only an operation can change the length of the array.', piece);
  return definition;
}

function compile(
  piece: TextPiece,
  context: OperationContext,
  inputs: readonly string[],
): OperationDefinition {
  const hasModulus = context.modulus !== undefined;
  const definition = compileDefinition(piece.text, { ...context, hasModulus, offset: piece.start, inputs });
  if (context.hasReference) return definition;
  if (definition.isUnknown)
    throw new InputError(
      'Replace “other” with what this operation does, or add a line “reference FILE” that names a correct program, such as a brute force.',
      partOf(piece, piece.text.indexOf('other'), piece.text.indexOf('other') + 'other'.length),
    );
  for (const [{ name, policy, isModular }, place] of definition.entries) {
    if (hasModulus && policy && !isModular)
      throw new InputError(`A modulus works only with sums and products, and not with ${name}.`, place);
  }
  return definition;
}

/**
 * A constant operand of a simple update is written as in the settings, where `10^9 + 7` has a power and not a xor. This
 * replaces it with its value.
 */
function withConstants(piece: TextPiece): TextPiece {
  const match = /^(\[[^\])]*[\])]\s*)(?:(=\s*a\s*\*)([^+;]*)\+|([-+*^]?=))([^;]*)$/.exec(piece.text);
  if (!match) return piece;
  const [, range, affine, factor, operator, last] = match;
  const terms = (affine ? [factor, last] : [last]).map((term) => termOf(term.trim()));
  if (terms.includes(undefined) || terms.every((term = '') => NAME.test(term))) return piece;
  return {
    ...piece,
    text: affine ? `${range}= a * ${terms.join(' + ')}` : `${range}${operator} ${terms[0]}`,
  };
}

/** Undefined if the text is neither a name nor a constant. */
function termOf(text: string): string | undefined {
  if (NAME.test(text)) return text;
  return ifReadable(() => String(integerAt({ text, start: 0, end: text.length })));
}
