import type { Span } from '../input-error.ts';
import type { Language } from '../languages/language.ts';
import { escapeRegExp } from '../languages/patterns.ts';
import { boundNames } from './bindings.ts';
import type { Brackets } from './brackets.ts';
import { isInClassBody } from './indentation.ts';
import { slice, splitOutsideBrackets, trim } from './scanning.ts';
import { assignedName, ASSIGNMENT, headStart, leaderOf } from './statement.ts';

const LONGEST_VALUE = 200;
const MACRO = /#define[ \t]+(\w+)[ \t]+([^\n]{1,200})/dg;
const OWN_MEMBER = /^(?:this\.|self\.|cls\.|Self::|self::)/;
/** Captures the names on the left of a parallel assignment, such as `a, b`, `(a, *b)` or `var a, b int`. */
const PARALLEL_TARGETS = /^\s*(?:(?:const|var|local)\s+)?\(?((?:[\w.*]+\s*,\s*)+[\w.*]+)(?:\s+\w+)?\)?\s*$/;

export interface Definition {
  readonly value: Span;
  /** The text before the `=`, which may name a type. It is undefined for a macro. */
  readonly declarator: string | undefined;
}

/** The file's simple constants: names with one value that nothing changes. */
export class Definitions {
  readonly #code: string;
  readonly #language: Language;
  readonly #brackets: Brackets;
  readonly #bound: Set<string>;
  /** The names that are assigned a value that cannot be determined. */
  readonly #unknown = new Set<string>();
  readonly #assigned = new Map<string, Definition[]>();
  readonly #resolved = new Map<string, Definition | undefined>();

  constructor(code: string, language: Language, brackets: Brackets) {
    this.#brackets = brackets;
    this.#bound = boundNames(code, language, brackets);
    this.#code = code;
    this.#language = language;
    for (const match of code.matchAll(MACRO)) {
      const [start, end] = match.indices?.[2] ?? [0, 0];
      this.#record(match[1], { value: trim(code, { start, end }), declarator: undefined });
    }
    for (const match of code.matchAll(ASSIGNMENT)) this.#recordAssignment(match.index, match[0].length);
  }

  of(name: string): Definition | undefined {
    if (!this.#resolved.has(name))
      this.#resolved.set(name, OWN_MEMBER.test(name) ? this.#resolveMember(name) : this.#resolve(name));
    return this.#resolved.get(name);
  }

  #recordAssignment(at: number, operatorLength: number): void {
    const code = this.#code;
    if (this.#language.parallelAssignment && this.#recordParallel(at, operatorLength)) return;
    const start = headStart(code, at, this.#language);
    const target = code.slice(start, at);
    // Go puts the type after the name.
    const goName = /^\s*(?:const\s+)?(\w+)\s+(\w+)\s*$/.exec(target);
    const name = goName && Object.hasOwn(this.#language.types, goName[2]) ? goName[1] : assignedName(target);
    if (name === undefined) return;
    // A keyword argument, as in f(n=3), defines nothing.
    if (this.#language.listAlgebra && code[at] === '=' && this.#isInParentheses(at)) return;
    const rest = { start: at + operatorLength, end: Math.min(at + LONGEST_VALUE, code.length) };
    const [value] = splitOutsideBrackets(code, trim(code, rest), ',;\n');
    if (value.end === rest.end && rest.end < code.length) {
      this.#unknown.add(name);
      return;
    }
    const inConstBlock = /\bconst\s*\([^()]*$/.test(code.slice(Math.max(start - 400, 0), start));
    const declarator = `${inConstBlock ? 'const' : leaderOf(code, start)} ${target}`;
    this.#record(name, { value: trim(code, value), declarator });
  }

  /** Records `a, b = 1, 2`, and tells whether the assignment is of that kind. */
  #recordParallel(at: number, operatorLength: number): boolean {
    const code = this.#code;
    const declarator = code.slice(Math.max(at - LONGEST_VALUE, 0), at).replace(/^.*[\n;]/s, '');
    const names = PARALLEL_TARGETS.exec(declarator)?.[1].split(/\s*,\s*/);
    if (!names) return false;
    const rest = { start: at + operatorLength, end: Math.min(at + LONGEST_VALUE, code.length) };
    const [all] = splitOutsideBrackets(code, rest, ';\n');
    const values = [...splitOutsideBrackets(code, all, ',')];
    const isComplete = all.end < rest.end || rest.end === code.length;
    const pairsUp =
      isComplete && values.length === names.length && !declarator.includes('*') && !this.#isInParentheses(at);
    for (const [i, name] of names.entries()) {
      if (pairsUp) this.#record(name, { value: trim(code, values[i]), declarator });
      else this.#unknown.add(name.replace('*', ''));
    }
    return true;
  }

  #isInParentheses(at: number): boolean {
    const from = Math.max(at - 10 * LONGEST_VALUE, 0);
    for (const { open, close } of this.#brackets.within(from, at)) {
      if (close > at) return this.#code[open] === '(';
    }
    return false;
  }

  /** `self.K` is what is assigned to `self.K`, or else the `K` in the body of a class. It is never a global. */
  #resolveMember(path: string): Definition | undefined {
    const name = path.replace(OWN_MEMBER, '');
    const members = [...this.#assigned.keys(), ...this.#unknown].filter((each) => each.endsWith(`.${name}`));
    if (members.length > 0)
      return members.length === 1 && members[0] === path ? this.#resolve(path) : undefined;
    const definition = this.#resolve(name);
    return definition && isInClassBody(this.#code, definition.value.start) ? definition : undefined;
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
    if (!first || !others.every(same) || this.#unknown.has(name)) return undefined;
    if (first.declarator !== undefined && this.#bound.has(name)) return undefined;
    const { constKeyword } = this.#language;
    if (first.declarator === undefined || constKeyword?.test(first.declarator)) return first;
    const looksConstant = !constKeyword || name === name.toUpperCase();
    return looksConstant && !this.#mayChange(name) ? first : undefined;
  }

  /** Tells whether the name may be changed by `++`, `+=`, input, a pointer, a loop or a lambda's parameter. */
  #mayChange(name: string): boolean {
    const word = `(?<![\\w$])${escapeRegExp(name)}(?![\\w$])`;
    // These match `n += 1` and `n++`; `++n`, `f(&n)` and `cin >> n`; `for n in`; and `lambda n`.
    const changes = [
      `${word} ?(?:\\+\\+|--|(?:[-+*/%&|^]|<<|>>|\\*\\*|//)=)`,
      `(?:\\+\\+|--|[(,] ?&|cin[^;\\n]{0,80}>>) ?${word}`,
      `\\bfor\\b[^\\n]{0,40}${word}[\\w, )]{0,40}\\bin\\b`,
      `\\blambda\\b[^\\n:]{0,80}${word}`,
    ];
    // A name on the left of a comma may be a target of an assignment that was not recorded.
    const isPaired = this.#assigned
      .get(name)
      ?.every(({ declarator }) => PARALLEL_TARGETS.test(declarator ?? ''));
    if (!isPaired) changes.push(`${word} ?(?:, ?\\w+){1,8} ?=(?!=)`);
    return new RegExp(changes.join('|')).test(this.#code);
  }
}
