/** The types that describe the code that a driver tests: one class, or the free functions of one file. */
import type { Span } from '../../../syntax/input-error.ts';
import type { FunctionNode, TypeParameter } from '../../../syntax/programs/tree.ts';
import type { Source } from '../../../syntax/source/source.ts';

export type DriverLanguage = 'cpp' | 'python' | 'java' | 'javascript' | 'typescript' | 'rust' | 'go';

export interface DeclaredType {
  /** It is `unknown` if no type is written. `range` is one of Rust's ranges. */
  readonly kind: 'number' | 'array' | 'function' | 'range' | 'other' | 'unknown';
  /** The name of the number type, also for the items of an array. It is empty if the driver can choose it. */
  readonly name: string;
  /** For an array: a plain one, a list that can grow, or an array whose length is in its type. */
  readonly form?: 'plain' | 'list' | 'fixed';
  readonly reference?: 'shared' | 'mutable';
}

export interface DeclaredVariable {
  readonly name: string;
  readonly type: DeclaredType;
  /** Whether it has a default or initial value. */
  readonly hasValue: boolean;
}

/** A function, a method or a constructor. */
export interface LibraryRoutine {
  readonly name: string;
  readonly node: FunctionNode;
  readonly parameters: readonly DeclaredVariable[];
  /** Undefined if it returns nothing. */
  readonly result: DeclaredType | undefined;
  /** What must follow a call to get a number from it, such as `.sum`. For a plain number, this is one empty text. */
  readonly fields: readonly string[];
  /** A `factory` is a function that returns a new object. */
  readonly kind: 'constructor' | 'factory' | 'method' | 'function';
  readonly isPublic: boolean;
}

export interface Library extends Span {
  /** The name of the class. It is empty for free functions. */
  readonly name: string;
  readonly language: DriverLanguage;
  /** In C++, its text starts with `definitions`. */
  readonly source: Source;
  /** The lines that define the names which the file takes from its author's template. */
  readonly definitions: readonly string[];
  /** The classes and namespaces around it, the outermost first. */
  readonly scopes: readonly string[];
  readonly typeParameters: readonly TypeParameter[];
  readonly routines: readonly LibraryRoutine[];
  /** The variables outside any object that its routines can change. */
  readonly globals: readonly DeclaredVariable[];
  /** The lengths of its arrays whose size is a constant. */
  readonly fixedLengths: readonly number[];
}

export const signatureOf = ({ name, parameters }: LibraryRoutine): string =>
  `${name}(${parameters.map((each) => each.name).join(', ')})`;

/** Splits a name into lower-case words. For example, `sumRange2` becomes "sum range". */
export const wordsOfName = (name: string): string =>
  (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).join(' ').toLowerCase();
