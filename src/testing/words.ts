/** Splits text into words, which are separated by white space, and reads numbers from them. */
import { count } from '../core/format.ts';
import { MAX_MODULUS, MAX_SIZE } from '../core/limits.ts';
import { compact } from '../core/numbers/integers.ts';
import type { Num } from '../core/numbers/numeric.ts';
import { InputError } from '../syntax/input-error.ts';

export const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

export const isNumber = (word: string): boolean => /^[-+]?\d{1,40}$/.test(word);

/** The value of a word that passes `isNumber`. Adding 0 turns -0 into 0. */
export const numberOf = (word: string): Num => (word.length < 16 ? Number(word) + 0 : compact(BigInt(word)));

const isSpace = (code: number): boolean =>
  code === 32 || (code >= 9 && code <= 13) || (code >= 160 && /\s/.test(String.fromCharCode(code)));

/** Reads a text word by word. */
export class WordReader {
  readonly #text: string;
  /** Where the next word starts and ends. At the end of the text, both are its length. */
  #start = 0;
  #end = 0;

  constructor(text: string) {
    this.#text = text;
    this.skip();
  }

  /** How much of the text has been read, from 0 to 1. */
  get progress(): number {
    return this.#start / this.#text.length;
  }

  /** Where the next word starts. */
  get offset(): number {
    return this.#start;
  }

  peek(distance = 0): string | undefined {
    const [start, end] = [this.#start, this.#end];
    for (let i = 0; i < distance; i++) this.skip();
    const word = this.#text.slice(this.#start, this.#end);
    [this.#start, this.#end] = [start, end];
    return word === '' ? undefined : word;
  }

  skip(): void {
    const text = this.#text;
    let at = this.#end;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    this.#start = at;
    while (at < text.length && !isSpace(text.charCodeAt(at))) at++;
    this.#end = at;
  }

  /** The number of words from the next word to the end of its line. */
  leftOnLine(): number {
    const line = /[^\r\n]*/y;
    line.lastIndex = this.#start;
    return wordsOf(line.exec(this.#text)?.[0] ?? '').length;
  }

  /** Reads a word that matches `pattern`. `what` names it in an error message. */
  matching(pattern: RegExp, what: string): string {
    const word = this.peek();
    if (word === undefined) throw this.error(`The input ends too early. Expected ${what}.`);
    if (!pattern.test(word)) throw this.error(`Expected ${what}, but found “${word.slice(0, 40)}”.`);
    this.skip();
    return word;
  }

  /** `what` names the number in an error message. */
  integer(what: string): Num {
    // Most numbers are short and have no sign, and this loop reads them without making a string.
    let [value, at] = [0, this.#start];
    for (let digit; at < this.#end && (digit = this.#text.charCodeAt(at) - 48) >= 0 && digit <= 9; at++)
      value = 10 * value + digit;
    if (at === this.#end && at > this.#start && value < 1e15) return (this.skip(), value);

    const word = this.peek();
    if (word === undefined) throw this.error(`The input ends too early. Expected ${what}.`);
    if (!isNumber(word))
      throw this.error(`Expected ${what}, but “${word.slice(0, 40)}” is not a whole number.`);
    this.skip();
    return numberOf(word);
  }

  count(what: string, least: number): number {
    const error = this.errorAtNext();
    const value = this.integer(what);
    if (value < least || value > MAX_SIZE)
      throw error(`The input has ${value} for ${what}, but it must be from ${least} to ${count(MAX_SIZE)}.`);
    return Number(value);
  }

  modulus(): bigint {
    const error = this.errorAtNext();
    const value = this.integer('the modulus');
    if (value < 1 || value > MAX_MODULUS)
      throw error(`The input has ${value} for the modulus, but it must be from 1 to 2^63.`);
    return BigInt(value);
  }

  error(message: string): InputError {
    return this.errorAtNext()(message);
  }

  /** Returns a function that makes an error at the next word. It can be called after that word has been read. */
  errorAtNext(): (message: string) => InputError {
    const span = { start: this.#start, end: this.#end };
    return (message) => new InputError(message, span);
  }
}
