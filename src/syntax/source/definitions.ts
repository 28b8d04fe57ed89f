import type { Span } from '../input-error.ts';
import type { Language } from '../languages/language.ts';
import { escapeRegExp } from '../languages/patterns.ts';
import { slice, splitOutsideBrackets, trim } from './scanning.ts';
import { assignedName, ASSIGNMENT, headStart, leaderOf } from './statement.ts';

const LONGEST_VALUE = 200;
const MACRO = /#define[ \t]+(\w+)[ \t]+([^\n]{1,200})/dg;

export interface Definition {
  readonly value: Span;
  /** What stands before the `=`, and may name a type. A macro has none. */
  readonly declarator: string | undefined;
}

/** The file's simple constants: names with one value that nothing changes. */
export class Definitions {
  readonly #code: string;
  readonly #language: Language;
  readonly #assigned = new Map<string, Definition[]>();
  readonly #resolved = new Map<string, Definition | undefined>();

  constructor(code: string, language: Language) {
    this.#code = code;
    this.#language = language;
    for (const match of code.matchAll(MACRO)) {
      const [start, end] = match.indices?.[2] ?? [0, 0];
      this.#record(match[1], { value: trim(code, { start, end }), declarator: undefined });
    }
    for (const match of code.matchAll(ASSIGNMENT)) this.#recordAssignment(match.index, match[0].length);
  }

  of(name: string): Definition | undefined {
    if (!this.#resolved.has(name)) this.#resolved.set(name, this.#resolve(name));
    return this.#resolved.get(name);
  }

  #recordAssignment(at: number, operatorLength: number): void {
    const code = this.#code;
    const start = headStart(code, at, this.#language);
    const target = code.slice(start, at);
    // Go puts the type after the name.
    const goName = /^\s*(?:const\s+)?(\w+)\s+(\w+)\s*$/.exec(target);
    const name = goName && Object.hasOwn(this.#language.types, goName[2]) ? goName[1] : assignedName(target);
    if (name === undefined) return;
    const rest = { start: at + operatorLength, end: Math.min(at + LONGEST_VALUE, code.length) };
    const [value] = splitOutsideBrackets(code, trim(code, rest), ',;\n');
    if (value.end === rest.end && rest.end < code.length) return;
    const inConstBlock = /\bconst\s*\([^()]*$/.test(code.slice(Math.max(start - 400, 0), start));
    const declarator = `${inConstBlock ? 'const' : leaderOf(code, start)} ${target}`;
    this.#record(name, { value: trim(code, value), declarator });
  }

  #record(name: string, definition: Definition): void {
    const earlier = this.#assigned.get(name);
    if (earlier) earlier.push(definition);
    else this.#assigned.set(name, [definition]);
  }

  #resolve(name: string): Definition | undefined {
    const [first, ...others] = this.#assigned.get(name) ?? [];
    const same = (other: Definition): boolean =>
      slice(this.#code, other.value) === slice(this.#code, first.value);
    if (!first || !others.every(same)) return undefined;
    const { constKeyword } = this.#language;
    if (first.declarator === undefined || constKeyword?.test(first.declarator)) return first;
    const looksConstant = !constKeyword || name === name.toUpperCase();
    return looksConstant && !this.#mayChange(name) ? first : undefined;
  }

  /** Whether anything but a plain assignment gives the name a value: a loop, a parameter, input, `+=`. */
  #mayChange(name: string): boolean {
    const word = `(?<![\\w$])${escapeRegExp(name)}(?![\\w$])`;
    const changes = [
      `${word} ?(?:\\+\\+|--|(?:[-+*/%&|^]|<<|>>|\\*\\*|//)=|(?:, ?\\w+){1,8} ?=(?!=))`,
      `(?:\\+\\+|--|[(,] ?&|cin[^;\\n]{0,80}>>) ?${word}`,
      `\\bfor\\b[^\\n]{0,40}${word}[\\w, )]{0,40}\\bin\\b`,
      `\\b(?:def|function)\\b[^\\n()]{0,40}\\([^\\n)]{0,200}${word}|\\blambda\\b[^\\n:]{0,80}${word}`,
    ];
    return new RegExp(changes.join('|')).test(this.#code);
  }
}
