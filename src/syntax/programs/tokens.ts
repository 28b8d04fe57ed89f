/** Splits a source into tokens, and makes the statement ends of Go and Python explicit. */
import { lexiconOf } from '../expressions/lexicon.ts';
import type { Span } from '../input-error.ts';
import type { Language } from '../languages/language.ts';
import { lookUp } from '../languages/scalar-types.ts';
import { matchAt, skipSpace } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';

/** Languages that share a grammar. */
export type Family = 'cpp' | 'java' | 'csharp' | 'go' | 'rust' | 'python' | 'script';

const FAMILIES: Readonly<Record<string, Family>> = {
  C: 'cpp',
  'C++': 'cpp',
  Java: 'java',
  'C#': 'csharp',
  Go: 'go',
  Rust: 'rust',
  Python: 'python',
  JavaScript: 'script',
  TypeScript: 'script',
};

/** The names of the languages whose programs can be parsed. */
export const PARSED_LANGUAGES: readonly string[] = Object.keys(FAMILIES);

export const familyOf = ({ name }: Language): Family | undefined => lookUp(FAMILIES, name);

export interface Token extends Span {
  readonly kind: 'word' | 'number' | 'string' | 'symbol' | 'end';
  readonly text: string;
  /** The indentation of the line. Only the first token of a line has it. */
  readonly indent?: number;
  /** True if there is no space before the token. */
  readonly noSpaceBefore?: boolean;
}

const WORD = /[\p{L}_$∞][\p{L}\w$]*/uy;
/** In JavaScript, the name of a private member starts with #. */
const SCRIPT_WORD = new RegExp(`#?${WORD.source}`, 'uy');
const STRING = /"_*"?/y;
const DIGITS = /\d+/y;
/** A `>` is always a token of its own, because `>>` may close two lists of type arguments. */
const SYMBOL =
  /\.\.[.=]?|[=!]==?|<=>|<<=?|\*\*=?|\/\/=?|&\^|&&|\|\||\?\?|\+\+|--|->|=>|::|##|[-+*/%&|^<:]=|[^]/y;

export function tokenize({ code, text, language }: Source, family: Family): Token[] {
  const { number } = lexiconOf(language);
  const tokens: Token[] = [];
  let [end, joined] = [0, false];
  for (let start = skipSpace(code, 0); start < code.length; start = skipSpace(code, end)) {
    const gap = code.slice(end, start);
    const startsLine = !joined && (gap.includes('\n') || end === 0);
    // In Rust, `a.0.1` reads two fields. It does not contain the number 0.1.
    const isField = family === 'rust' && tokens.at(-1)?.text === '.';
    const mayBeNumber = family !== 'rust' || code[start] !== '.';
    const digits = mayBeNumber ? matchAt(isField ? DIGITS : number, code, start) : null;
    const word = matchAt(family === 'script' ? SCRIPT_WORD : WORD, code, start);
    const string = matchAt(STRING, code, start);
    end = start + ((digits ?? word ?? string ?? matchAt(SYMBOL, code, start))?.[0].length ?? 1);
    joined = code[start] === '\\';
    if (joined) continue;
    tokens.push({
      kind: digits ? 'number' : word ? 'word' : string ? 'string' : 'symbol',
      text: (string ? text : code).slice(start, end),
      start,
      end,
      indent: startsLine ? gap.length - gap.lastIndexOf('\n') - 1 : undefined,
      noSpaceBefore: gap === '',
    });
  }
  return tokens;
}

export const isOpener = ({ text }: Token): boolean => text === '(' || text === '[' || text === '{';
export const isCloser = ({ text }: Token): boolean => text === ')' || text === ']' || text === '}';

const symbolAfter = ({ end }: Token, text: string): Token => ({ kind: 'symbol', text, start: end, end });

/** Inserts the semicolons that Go assumes at the ends of lines. */
export function withSemicolons(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token, i) => {
    const endsLine = i + 1 === tokens.length || tokens[i + 1].indent !== undefined;
    const mayEnd = token.kind !== 'symbol' || isCloser(token) || token.text === '++' || token.text === '--';
    return endsLine && mayEnd ? [token, symbolAfter(token, ';')] : [token];
  });
}

/** Turns Python's line ends into semicolons, and its indentation into braces. */
export function withBraces(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  const levels = [tokens.at(0)?.indent ?? 0];
  let depth = 0;
  const startLine = (last: Token, indent: number): void => {
    if (last.text === ':' && indent > levels[levels.length - 1]) {
      levels.push(indent);
      result.push(symbolAfter(last, '{'));
    } else result.push(symbolAfter(last, ';'));
    for (; levels.length > 1 && indent < levels[levels.length - 1]; levels.pop())
      result.push(symbolAfter(last, '}'));
  };
  for (const [i, token] of tokens.entries()) {
    if (i > 0 && depth === 0 && token.indent !== undefined) startLine(tokens[i - 1], token.indent);
    depth = Math.max(depth + Number(isOpener(token)) - Number(isCloser(token)), 0);
    result.push(token);
  }
  if (tokens.length > 0) startLine(tokens[tokens.length - 1], 0);
  return result;
}
