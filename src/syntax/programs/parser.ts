import { InputError, quote, type Span } from '../input-error.ts';
import type { Source } from '../source/source.ts';
import { type Family, isCloser, isOpener, type Token } from './tokens.ts';
import { type Fields, type Kind, type Node, nodeAt, type NodeOf } from './tree.ts';

/** The parsing functions of one language, which call one another. Each parses one construct. */
export interface Grammar {
  readonly statement: (parser: Parser) => Node;
  readonly expression: (parser: Parser) => Node;
  /** Parses an expression that stops before a comparison, such as the `N + 1` of `array<int, N + 1>`. */
  readonly sum: (parser: Parser) => Node;
  readonly type: (parser: Parser) => Node;
  /** Parses a lambda, or another expression that only this language has. It returns undefined if none starts here. */
  readonly special: (parser: Parser) => Node | undefined;
}

const MAX_NESTING = 200;
/** This limit keeps backtracking from taking exponential time. */
const MAX_VISITS_PER_TOKEN = 200;

/** A position in a list of tokens. It can advance, backtrack, and skip code that cannot be read. */
export class Parser {
  readonly source: Source;
  readonly family: Family;
  readonly grammar: Grammar;
  at = 0;
  /** The class whose members are being read. */
  className: string | undefined;
  /** Whether the members of a C++ class are in a private or protected section. */
  inPrivate = false;
  /** In the head of an `if` or a `for` in Rust and Go, a brace starts the body and not a struct literal. */
  inHead = false;
  readonly #tokens: readonly Token[];
  readonly #end: Token;
  /** Maps the index of each opening bracket to the index of its closing bracket. */
  readonly #partners = new Map<number, number>();
  #nesting = 0;
  #visitsLeft: number;

  constructor(source: Source, family: Family, grammar: Grammar, tokens: readonly Token[]) {
    this.source = source;
    this.family = family;
    this.grammar = grammar;
    this.#tokens = tokens;
    this.#end = { kind: 'end', text: '', start: source.text.length, end: source.text.length };
    this.#visitsLeft = (tokens.length + 10) * MAX_VISITS_PER_TOKEN;
    const open: number[] = [];
    for (const [i, token] of tokens.entries()) {
      if (isOpener(token)) open.push(i);
      else if (isCloser(token) && open.length > 0) {
        // A brace also ends the parentheses that were left open inside it.
        while (token.text === '}' && open.length > 1 && tokens[open[open.length - 1]].text !== '{')
          open.pop();
        if (token.text === '}' || tokens[open[open.length - 1]].text !== '{')
          this.#partners.set(open.pop() ?? 0, i);
      }
    }
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.at + ahead] ?? this.#end;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind === 'end') throw this.unexpected();
    this.at++;
    return token;
  }

  is(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  /** Advances past the next token if it is one of `texts`, and returns whether it was. */
  take(...texts: string[]): boolean {
    const found = this.is(...texts);
    if (found) this.at++;
    return found;
  }

  expect(text: string): void {
    if (!this.take(text)) throw this.unexpected();
  }

  word(): NodeOf<'name'> {
    if (this.peek().kind !== 'word') throw this.unexpected();
    const token = this.next();
    return nodeAt(token, 'name', { name: token.text });
  }

  /**
   * Returns the offset of the token after the one at `ahead`. If that one opens a bracket, the whole group is passed.
   */
  after(ahead = 0): number {
    return (this.#partners.get(this.at + ahead) ?? this.at + ahead) + 1 - this.at;
  }

  /** Skips one token, or one whole group in brackets. */
  skip(): void {
    this.at += this.after();
  }

  skipTo(...texts: string[]): void {
    while (!this.is(...texts, '') && !isCloser(this.peek())) this.skip();
  }

  /** Creates a node that extends from the start of `first` to the last token that was taken. */
  node<K extends Kind>(first: Span, kind: K, fields: Fields<K>): NodeOf<K> {
    return nodeAt({ start: first.start, end: Math.max(this.peek(-1).end, first.start) }, kind, fields);
  }

  expression(): Node {
    return this.nested(() => this.grammar.expression(this));
  }

  type(): Node {
    return this.nested(() => this.grammar.type(this));
  }

  /** Parses items that are separated by commas, and then `closer`. */
  listTo<T>(closer: string, item: () => T): T[] {
    return this.within({ inHead: false }, () => {
      const items: T[] = [];
      while (!this.take(closer)) {
        items.push(item());
        if (!this.is(closer)) this.expect(',');
      }
      return items;
    });
  }

  within<T>(state: Partial<Pick<Parser, 'className' | 'inHead' | 'inPrivate'>>, read: () => T): T {
    const before = { className: this.className, inHead: this.inHead };
    const { inPrivate } = this;
    Object.assign(this, state);
    try {
      return read();
    } finally {
      Object.assign(this, before, 'inPrivate' in state && { inPrivate });
    }
  }

  nested<T>(read: () => T): T {
    if (this.#nesting >= MAX_NESTING || --this.#visitsLeft < 0)
      throw new InputError(
        'This code is nested too deeply to be read. Split it into smaller parts.',
        this.peek(),
      );
    this.#nesting++;
    try {
      return read();
    } finally {
      this.#nesting--;
    }
  }

  /** Returns the result of `read`. If it fails or returns undefined, the parser goes back to where it was. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const { at } = this;
    const result = this.#orError(read);
    if (result !== undefined && !(result instanceof InputError)) return result;
    this.at = at;
    return undefined;
  }

  /** Returns the result of `read`. If it fails, `pass` skips the same code, which becomes an unreadable node. */
  tolerate(read: () => Node, pass: () => Node[] | void): Node {
    const [at, first] = [this.at, this.peek()];
    const result = this.#orError(read);
    if (!(result instanceof InputError)) return result;
    this.at = at;
    const inside = pass() ?? [];
    return this.node(first, 'unreadable', { error: result, inside });
  }

  statement(): Node {
    return this.tolerate(
      () => this.nested(() => this.grammar.statement(this)),
      () => this.#passStatement(),
    );
  }

  /** Parses statements up to a closing brace or the end of the text. */
  statements(): Node[] {
    const items: Node[] = [];
    while (!this.is('}', '')) if (!this.take(';')) items.push(this.statement());
    return items;
  }

  /** Parses statements in braces. With `className`, they are the members of that class. */
  block(className?: string): NodeOf<'block'> {
    const first = this.peek();
    this.expect('{');
    const items = this.within({ className, inHead: false }, () => this.statements());
    const tail = this.family === 'rust' && this.peek(-1).text !== ';';
    this.expect('}');
    return this.node(first, 'block', { items, tail });
  }

  endStatement(): void {
    if (!this.take(';') && !this.is('}', '') && !this.startsScriptLine()) throw this.unexpected();
  }

  unexpected(): InputError {
    const token = this.peek();
    return token.start === token.end
      ? new InputError('The code ends too early. A value or a closing bracket is missing.', token)
      : new InputError(
          `Did not expect ${quote(this.source.text, token)} here. This is a syntax error, or syntax that Range Lens cannot read.`,
          token,
        );
  }

  unsupported(construct: string): InputError {
    return new InputError(
      `Range Lens cannot read ${construct}. Write this code in another way.`,
      this.peek(),
    );
  }

  /** Skips a statement. The blocks inside it are still parsed, because they may declare or call functions. */
  #passStatement(): Node[] {
    const inside: Node[] = [];
    do {
      const isBlock = this.is('{');
      const block = isBlock ? this.attempt(() => this.nested(() => this.block())) : undefined;
      if (block) inside.push(block);
      else this.skip();
      if (isBlock && !this.is('else', 'catch', 'except', 'finally', ',', '.')) break;
    } while (!this.is('}', '') && !this.take(';') && !this.startsScriptLine());
    return inside;
  }

  /** In JavaScript, a line break can end a statement. */
  startsScriptLine(): boolean {
    return this.family === 'script' && this.peek().indent !== undefined;
  }

  #orError<T>(read: () => T): T | InputError {
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }
}
