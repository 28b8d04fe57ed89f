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

/** Reads a text word by word. */
export class Words {
  readonly #text: string;
  readonly #pattern = /\S+/g;
  readonly #ahead: RegExpExecArray[] = [];

  constructor(text: string) {
    this.#text = text;
  }

  /** How much of the text has been read, from 0 to 1. */
  get progress(): number {
    return this.#pattern.lastIndex / this.#text.length;
  }

  peek(distance = 0): string | undefined {
    while (this.#ahead.length <= distance) {
      const { lastIndex } = this.#pattern;
      const match = this.#pattern.exec(this.#text);
      if (!match) return void (this.#pattern.lastIndex = lastIndex);
      this.#ahead.push(match);
    }
    return this.#ahead[distance][0];
  }

  skip(): void {
    this.#ahead.shift();
  }

  /** The number of words from the next word to the end of its line. */
  leftOnLine(): number {
    this.peek();
    const line = /[^\r\n]*/y;
    line.lastIndex = this.#ahead.at(0)?.index ?? this.#text.length;
    return wordsOf(line.exec(this.#text)?.[0] ?? '').length;
  }

  /** `what` names the number in an error message. */
  integer(what: string): Num {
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
    const length = this.peek()?.length ?? 0;
    const start = this.#ahead.at(0)?.index ?? this.#text.length;
    return (message) => new InputError(message, { start, end: start + length });
  }
}
