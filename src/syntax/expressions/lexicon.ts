import type { Language, BinaryOperator } from '../languages/language.ts';
import { escapeRegExp } from '../languages/patterns.ts';

/** The sticky patterns and operator ranks that follow from a language's entry. */
export interface Lexicon {
  readonly number: RegExp;
  readonly operator: RegExp;
  readonly operators: ReadonlyMap<string, { operator: BinaryOperator; rank: number }>;
  /** The rank of the power operator, which has a higher precedence than a leading minus. */
  readonly powerRank: number;
}

const lexicons = new WeakMap<Language, Lexicon>();

export function lexiconOf(language: Language): Lexicon {
  const lexicon = lexicons.get(language) ?? build(language);
  lexicons.set(language, lexicon);
  return lexicon;
}

function build({ digitSeparators, precedence }: Language): Lexicon {
  const digits = `[\\d${digitSeparators}]`;
  const radix = `0[xX][\\da-fA-F${digitSeparators}]+|0[bBoO]${digits}+`;
  // The point is part of the number in `1.e5` and `1.f`, but not in `1.max(2)` or `1..5`.
  const point = `\\.(?:\\d${digits}*|(?=[eE][-+]?\\d|[fFdDL]\\b)|(?![.\\w]))`;
  const decimal = `(?:\\d${digits}*(?:${point})?|\\.\\d${digits}*)(?:[eE][-+]?\\d+)?`;
  const operators = new Map(
    precedence.flatMap((level, rank) =>
      Object.entries(level).map(([spelling, operator]) => [spelling, { operator, rank }] as const),
    ),
  );
  const spellings = [...operators.keys()]
    .toSorted((a, b) => b.length - a.length)
    .map((spelling) => (/^\w/.test(spelling) ? `${spelling}\\b` : escapeRegExp(spelling)));
  const power = [...operators.values()].find(
    ({ operator }) => operator === 'power' || operator === 'floatPower',
  );
  return {
    number: new RegExp(`(?<digits>${radix}|${decimal})(?<suffix>\\w*)`, 'y'),
    operator: new RegExp(['(?!)', ...spellings].join('|'), 'y'),
    operators,
    powerRank: power?.rank ?? precedence.length,
  };
}
