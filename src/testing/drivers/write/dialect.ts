/** What a driver needs from its language. `program.ts` puts these parts together. */
import type { Library, LibraryRoutine, DeclaredType, DeclaredVariable } from '../read/library.ts';

export interface DriverContext {
  readonly library: Library;
  /** The names of the user's file and of the driver, without their folder. */
  readonly userFile: string;
  readonly driverFile: string;
  /** The operation that is passed to a library which takes one. */
  readonly policy: string;
  /** What the user has written for the things that only they know, by the name of each. */
  readonly given: ReadonlyMap<string, string>;
  /** C++ lines that define the names which the file does not have. */
  readonly definitions: readonly string[];
}

export interface DriverDialect {
  readonly comment: string;
  /** What ends a statement. */
  readonly end: string;
  /** The expression that reads a number. */
  readonly read: string;
  fileName(stem: string): string;
  /** Returns the whole driver, in which `body` is the main function. */
  program(body: readonly string[], context: DriverContext): string[];
  /** Declares a `count`, which is an index or a size, a `number` of 64 bits, or an `object` of any type. */
  declare(name: string, value: string, kind: 'count' | 'number' | 'object'): string;
  /** Declares an array of zeros that a parameter of this type can take. */
  newArray(name: string, type: DeclaredType, length: string, context: DriverContext): string[];
  repeat(counter: string, count: string, body: readonly string[]): string[];
  when(test: string, body: readonly string[]): string[];
  /** Converts a number to a type. `isValue` is false for an index or a size. */
  number(text: string, type: DeclaredType, isValue: boolean, context: DriverContext): string;
  /** Passes an array that `newArray` has declared. */
  array(name: string, type: DeclaredType): string;
  combine(routine: LibraryRoutine, context: DriverContext): string;
  identity(type: DeclaredType, context: DriverContext): string;
  /** Declares the object. `size` is its length, for a language that needs it where there is no `creator`. */
  create(
    name: string,
    creator: LibraryRoutine | undefined,
    args: string,
    size: string,
    context: DriverContext,
  ): string;
  /** The name by which the driver reaches a function or a variable that is outside any object. */
  outer(member: Pick<DeclaredVariable, 'name'>, context: DriverContext): string;
  /** Prints a number at once, so that a later crash does not lose it. */
  print(number: string): string;
  /** The type parameters that the driver cannot choose by itself. */
  unknownTypes?(library: Library): string[];
}

export const indent = (lines: readonly string[]): string[] => lines.map((line) => line && `    ${line}`);

export const braced = (head: string, body: readonly string[]): string[] => [
  `${head} {`,
  ...indent(body),
  '}',
];

export const onlyIf = (condition: unknown, ...lines: string[]): string[] => (condition ? lines : []);

/** An operand of a cast needs brackets if it is more than one term. */
export const asTerm = (text: string): string => (text.includes(' ') ? `(${text})` : text);

const OPERATORS: Readonly<Record<string, string>> = { sum: '+', product: '*', and: '&', or: '|', xor: '^' };

/** The policies that a driver can pass to a library as a function. */
export const COMBINABLE = ['sum', 'min', 'max', 'xor', 'or', 'and', 'product', 'gcd'];

/** Returns the code that combines `u` and `v`. `functionNamed` gives the language's name for min, max or gcd. */
export const combined = (policy: string, functionNamed: (name: string) => string): string =>
  policy in OPERATORS ? `u ${OPERATORS[policy]} v` : `${functionNamed(policy)}(u, v)`;

export const identityOf = (policy: string, lowest: string, highest: string): string =>
  ({ product: '1', and: '-1', min: highest, max: lowest })[policy] ?? '0';

/** The name of the type of the values. It is empty if the driver can choose it. */
export function valueTypeName({ routines }: Library): string {
  const types = routines.flatMap(({ parameters }) => parameters.map(({ type }) => type));
  const results = routines.flatMap(
    ({ result, isPublic, parameters }) => (isPublic && parameters.length > 1 && result) || [],
  );
  return (
    (types.find(({ kind }) => kind === 'array') ?? results.find(({ kind }) => kind === 'number'))?.name ?? ''
  );
}

/** Whether a type parameter stands for a type of the user's own, such as a node or a monoid, and not for a number. */
export const isOwnType = (name: string, { source }: Library): boolean =>
  /node|info|monoid|tag|lazy|^M$/i.test(name) ||
  new RegExp(`\\b${name}::(?!default|from|zero|MAX|MIN)`).test(source.code);
