import { InputError, quote, type Span } from '../input-error.ts';
import type { ScalarType } from '../languages/language.ts';
import { MAX_DEPTH, tooDeep } from '../source/brackets.ts';
import { isSpace, matchAt, skipSpace } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import type { Expression, Prefix } from './expression.ts';
import { type Lexicon, lexiconOf } from './lexicon.ts';

/** Expressions are walked by recursion, so even a flat one needs a limit. */
const MAX_TERMS = 1000;

const WORD = String.raw`[\p{L}_$][\p{L}\w$]{0,200}`;
const TEMPLATE = String.raw`(?:<[\w: ]{1,40}>(?=::|\())?`;
/** Matches a name with its qualifiers, such as `MOD`, `Integer.MAX_VALUE` or `std::numeric_limits<int>::max`. */
const NAME = new RegExp(`∞|(?:\\.|::)?${WORD}${TEMPLATE}(?:(?:\\.|::)${WORD}${TEMPLATE}){0,8}`, 'uy');
/** Matches a cast such as `(long long)`. */
const PREFIX_CAST = /\(\s*([A-Za-z_][\w: ]{0,40})\)/y;
const AS_CAST = /as\s+(\w+)/y;
const METHOD = /\.([A-Za-z_]\w*)(?=\()/y;
/** Matches a string after masking, which has replaced its content with underscores. */
const STRING = /"_*"?/y;
/** Matches the text to quote in an error: an ellipsis, a word or number, or one other character. */
const TOKEN = /\.\.\.|[\p{L}\w$.]{1,60}|\S/uy;

export interface ParserOptions {
  /** A space ends a value, as in [1 -2]. */
  readonly spaced?: boolean;
}

/** Parses one expression from the start of a span, by precedence climbing over the language's table. */
export class ExpressionParser {
  readonly #source: Source;
  readonly #code: string;
  readonly #lexicon: Lexicon;
  readonly #options: ParserOptions;
  readonly #end: number;
  #at: number;
  #depth = 0;
  #parentheses = 0;
  #terms = 0;

  constructor(source: Source, { start, end }: Span, options: ParserOptions = {}) {
    this.#source = source;
    this.#code = source.code.slice(0, end);
    this.#lexicon = lexiconOf(source.language);
    this.#options = options;
    this.#at = start;
    this.#end = end;
  }

  /** Parses the whole span as one expression. */
  whole(): Expression {
    const expression = this.expression();
    if (this.#skipSpace() < this.#end) throw this.#unexpected();
    return expression;
  }

  /** Parses the longest expression at the start, and leaves the text after it. */
  expression(): Expression {
    const first = this.#binary(0);
    if (this.#take(/\?/y)) {
      const yes = this.#nested(() => this.expression());
      this.#expect(/:/y);
      const no = this.#nested(() => this.expression());
      return { kind: 'conditional', test: first, yes, no, start: first.start, end: no.end };
    }
    if (!this.#take(/if\b/y)) return first;
    const test = this.#binary(0);
    this.#expect(/else\b/y);
    const no = this.#nested(() => this.expression());
    return { kind: 'conditional', test, yes: first, no, start: first.start, end: no.end };
  }

  /** Parses an expression, and stops at the first operator with a lower precedence than `*`. */
  product(): Expression {
    return this.#binary(this.#lexicon.operators.get('*')?.rank ?? 0);
  }

  #binary(minRank: number): Expression {
    const { operators, powerRank } = this.#lexicon;
    let left = this.#withCasts(this.#nested(() => this.#prefixed()));
    for (;;) {
      const at = this.#skipSpace();
      const spelling = matchAt(this.#lexicon.operator, this.#code, at)?.[0] ?? '';
      const found = operators.get(spelling);
      if (!found || found.rank < minRank || this.#startsNextValue(at)) return left;
      this.#at = at + spelling.length;
      const groupsRight = found.rank === powerRank && !this.#source.language.powerGroupsLeft;
      const right = this.#nested(() => this.#binary(groupsRight ? found.rank : found.rank + 1));
      left = { kind: 'binary', operator: found.operator, left, right, start: left.start, end: right.end };
    }
  }

  #startsNextValue(at: number): boolean {
    if (!this.#options.spaced || this.#parentheses > 0 || !'+-'.includes(this.#code[at])) return false;
    return isSpace(this.#code.charCodeAt(at - 1)) && !isSpace(this.#code.charCodeAt(at + 1));
  }

  #withCasts(value: Expression): Expression {
    const match = this.#source.language.casts === 'as' && this.#take(AS_CAST);
    if (!match) return value;
    const span = { start: value.start, end: this.#at };
    const type = this.#typeNamed(match[1]);
    if (!type) throw new InputError(`“${match[1]}” is not a number type.`, span);
    return this.#nested(() => this.#withCasts({ kind: 'cast', type, operand: value, ...span }));
  }

  #prefixed(): Expression {
    const start = this.#skipSpace();
    if (++this.#terms > MAX_TERMS) {
      throw new InputError(`An expression may have at most ${MAX_TERMS} terms.`, { start, end: start + 1 });
    }
    const operator = this.#prefixAt(start);
    if (operator) {
      this.#at = start + 1;
      const isPower = this.#lexicon.powerRank < this.#source.language.precedence.length;
      const operand = isPower ? this.#binary(this.#lexicon.powerRank) : this.#nested(() => this.#prefixed());
      return { kind: 'prefix', operator, operand, start, end: operand.end };
    }
    if (this.#take(/not\b/y)) {
      const operand = this.#binary(this.#lexicon.operators.get('==')?.rank ?? 0);
      return { kind: 'prefix', operator: 'not', operand, start, end: operand.end };
    }
    const cast = this.#source.language.casts === 'prefix' && matchAt(PREFIX_CAST, this.#code, start);
    const type = cast && this.#typeNamed(cast[1]);
    if (!cast || !type) return this.#withMethods(this.#primary());
    this.#at = start + cast[0].length;
    const operand = this.#nested(() => this.#prefixed());
    return { kind: 'cast', type, operand, start, end: operand.end };
  }

  #prefixAt(at: number): Prefix | undefined {
    const char = this.#code.charAt(at);
    const { complement, casts } = this.#source.language;
    if (char === complement) return 'complement';
    if (char === '-') return 'negate';
    if (char === '!') return 'not';
    // Rust's references change no value.
    return char === '+' || (casts === 'as' && (char === '*' || char === '&')) ? 'plus' : undefined;
  }

  #withMethods(receiver: Expression): Expression {
    const method = matchAt(METHOD, this.#code, this.#at);
    if (!method) return receiver;
    this.#at += method[0].length;
    const args = [receiver, ...this.#arguments()];
    const span = { start: receiver.start, end: this.#at };
    return this.#nested(() =>
      this.#withMethods({ kind: 'call', name: method[1], args, method: true, ...span }),
    );
  }

  #primary(): Expression {
    const start = this.#skipSpace();
    if (this.#take(this.#lexicon.number)) return { kind: 'number', start, end: this.#at };
    if (this.#take(STRING)) return { kind: 'string', start, end: this.#at };
    if (this.#take(/if\b/y)) return this.#ifBlocks(start);
    if (this.#take(/\(/y)) return { kind: 'group', inner: this.#enclosed(/\)/y), start, end: this.#at };
    const name = this.#take(NAME)?.[0];
    if (name === undefined) throw this.#unexpected();
    if (this.#typeNamed(name) && this.#take(/\{/y)) {
      const args = this.#take(/\}/y) ? [] : [this.#enclosed(/\}/y)];
      return { kind: 'call', name, args, start, end: this.#at };
    }
    const isCall = this.#code[this.#options.spaced ? this.#at : this.#skipSpace()] === '(';
    if (isCall) return { kind: 'call', name, args: this.#arguments(), start, end: this.#at };
    return { kind: 'name', name, start, end: this.#at };
  }

  /** Rust's `if test { yes } else { no }`. */
  #ifBlocks(start: number): Expression {
    const test = this.#binary(0);
    this.#expect(/\{/y);
    const yes = this.#enclosed(/\}/y);
    this.#expect(/else\b/y);
    const no = this.#take(/\{/y) ? this.#enclosed(/\}/y) : this.#nested(() => this.#primary());
    return { kind: 'conditional', test, yes, no, start, end: this.#at };
  }

  #arguments(): Expression[] {
    this.#expect(/\(/y);
    const args: Expression[] = [];
    while (!this.#take(/\)/y)) args.push(this.#enclosed(/,|(?=\))/y));
    return args;
  }

  #enclosed(closer: RegExp): Expression {
    this.#parentheses++;
    const inner = this.expression();
    this.#parentheses--;
    this.#expect(closer);
    return inner;
  }

  #nested(parse: () => Expression): Expression {
    if (++this.#depth > MAX_DEPTH) throw tooDeep(this.#at);
    const expression = parse();
    this.#depth--;
    return expression;
  }

  #typeNamed(name: string): ScalarType | undefined {
    return this.#source.typeNamed(name);
  }

  #skipSpace(): number {
    return skipSpace(this.#code, this.#at, this.#end);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = matchAt(pattern, this.#code, this.#skipSpace());
    if (match) this.#at = match.index + match[0].length;
    return match;
  }

  #expect(pattern: RegExp): void {
    if (!this.#take(pattern)) throw this.#unexpected();
  }

  #unexpected(): InputError {
    return unexpectedAt(this.#source, this.#skipSpace(), this.#end);
  }
}

export function unexpectedAt({ code, text }: Source, start: number, end: number): InputError {
  const token = start < end && matchAt(TOKEN, code, start);
  if (!token)
    return new InputError('The expression ends too early. A value or a closing bracket is missing.', {
      start,
      end: start,
    });
  const span = { start, end: Math.min(start + token[0].length, end) };
  return new InputError(
    `Did not expect ${quote(text, span)} here. This is a syntax error, or syntax that Range Lens cannot read.`,
    span,
  );
}
