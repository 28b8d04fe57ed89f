import type { Num, Width } from '../../core/numbers/numeric.ts';

export interface ScalarType {
  readonly name: string;
  readonly kind: 'integer' | 'float' | 'bool';
  /** An integer without a width has any size. */
  readonly width?: Width;
  /** A float of 32 bits. */
  readonly single?: boolean;
}

export type Fraction = readonly [numerator: bigint, denominator: bigint];

/** A value with its type. An integer is in the compact form of core/numbers/integers.ts. */
export interface Typed {
  readonly value: Num;
  readonly type: ScalarType;
  /** The exact value of a float constant that has no type yet. */
  readonly fraction?: Fraction;
}

export type ComparisonOperator = '<' | '<=' | '>' | '>=' | '==' | '!=';

export type Calculation =
  | 'add'
  | 'subtract'
  | 'multiply'
  /** Integers round toward zero. */
  | 'divide'
  /** Integers round down. */
  | 'divideDown'
  /** Floats round down too. */
  | 'floorDivide'
  /** The same, but a quotient of floats is first rounded to a float, so 1 // 0.1 is 10 and not 9. */
  | 'divideThenFloor'
  /** Always a float. */
  | 'floatDivide'
  /** An integer if nothing remains, else a float. */
  | 'evenDivide'
  /** Has the sign of the dividend. */
  | 'remainder'
  /** Has the sign of the divisor. */
  | 'modulo'
  | 'power'
  | 'floatPower'
  | 'shiftLeft'
  | 'shiftRight'
  | 'shiftRightUnsigned'
  | 'and'
  | 'andNot'
  | 'or'
  | 'xor';

export type BinaryOperator = Calculation | ComparisonOperator | '&&' | '||';

/** The operators, from the lowest precedence to the highest. Each level maps an operator's text to its meaning. */
export type Precedence = readonly Readonly<Record<string, BinaryOperator>>[];

/** A comment or a string. */
export interface Enclosure {
  readonly kind: 'comment' | 'string';
  /** A pattern with no capturing group. */
  readonly open: RegExp;
  /** The text that ends it. If there is none, it consists only of the match of `open`. */
  readonly close?: string | ((opener: string) => string);
  readonly escapes?: boolean;
  readonly endsWithLine?: boolean;
  readonly nests?: boolean;
  /** The line break inside it does not count as one. */
  readonly joinsLines?: boolean;
}

/** A part of the text with its own rules, such as a string. Regions decide where a new comment line is safe. */
export interface Region {
  /** A pattern with no capturing group. */
  readonly open: RegExp;
  /**
   * The pattern that ends it, or a function that returns one. If there is none, it consists only of the match of
   * `open`.
   */
  readonly close?: RegExp | ((opener: string) => string);
  /** Returns the pattern that opens a nested region of the same kind. */
  readonly reopen?: (opener: string) => string;
  /** The regions that can open inside it. */
  readonly inner?: readonly Region[];
  /** Every region of the language can open inside it. */
  readonly holdsCode?: boolean;
  /** A comment line directly inside it changes nothing. */
  readonly allowsComments?: boolean;
  readonly isComment?: boolean;
  /** After a value, `open` is an operator and opens nothing. */
  readonly isValue?: boolean;
  /** Returns a text that must appear somewhere after `open`. If it does not appear, the region does not open. */
  readonly needs?: (opener: string) => string;
  /** Its content starts on the next line. If nothing closes it, `open` is an operator. */
  readonly isHeredoc?: boolean;
}

/** A way to write COUNT copies of VALUE. */
export interface Fill {
  /** Sticky, at the opening bracket. It looks behind for the constructor, and captures `count` and `value`. */
  readonly pattern: RegExp;
  /** The value to use if the pattern captures none. */
  readonly value: number;
}

/** A way to write a range of integers, such as `range(1, 5)` or `(1..=4).collect()`. */
export interface RangeForm {
  /**
   * Sticky, at the opening bracket. It captures one of `stop` (which is left out), `last` and `count`. It may also
   * capture `start` and `step`.
   */
  readonly pattern: RegExp;
  /** It counts down if `last` is less than `start`. */
  readonly countsDown?: boolean;
}

/** The rules that differ between languages. */
export interface Language {
  readonly name: string;
  readonly enclosures: readonly Enclosure[];
  /** What starts a line comment that Range Lens writes. */
  readonly lineComment?: string;
  /** Where a new comment line would change the program, beyond `enclosures`. These are tried first. */
  readonly regions?: readonly Region[];

  readonly digitSeparators: string;
  /** What 010 means. */
  readonly leadingZero: 'octal' | 'decimal' | 'invalid';
  /** An integer literal takes the first of these types that holds it. */
  readonly literalTypes: readonly ScalarType[];
  /** The same for hex, octal and binary, where it differs. */
  readonly radixLiteralTypes?: readonly ScalarType[];
  /** A hex literal is a bit pattern, so it may come out negative. */
  readonly radixLiteralsWrap?: boolean;
  /** The possible types for each suffix of a literal. The keys are in lower case. */
  readonly suffixes: Readonly<Record<string, readonly ScalarType[]>>;
  /** A literal without a suffix takes the type that is expected of it. */
  readonly infersLiterals?: boolean;
  /**
   * If it is set, 1e18 + 7 is exact. 1e18 is then an `integer`, or an `untyped` float that can take an integer type.
   */
  readonly exactExponents?: 'integer' | 'untyped';

  readonly precedence: Precedence;
  /** 2 ^ 3 ^ 2 is 64, not 512. */
  readonly powerGroupsLeft?: boolean;
  /** The prefix that flips every bit. */
  readonly complement?: string;
  /** `undefined`: signed overflow has no value, unsigned wraps. `float`: the result becomes a float. */
  readonly overflow: 'wrap' | 'refuse' | 'undefined' | 'float';
  /** A shift by the width or more. `mask`: the count is taken modulo the width. `drain`: all bits are shifted out. */
  readonly longShift: 'mask' | 'drain' | 'refuse';
  /** Arithmetic on types narrower than 32 bits is done in 32. */
  readonly promotes?: boolean;
  /** 1.0 / 0 and a result too large for a float are errors, not infinities. */
  readonly floatDivisionRaises?: boolean;
  /** `%` first cuts the fraction off each operand. */
  readonly integerRemainder?: boolean;
  /** Values carry their own types, and && and || give back an operand. */
  readonly dynamic?: boolean;
  /** `prefix`: (int) x. `as`: x as i32. `strict`: a conversion may not change the value. */
  readonly casts?: 'prefix' | 'as' | 'strict';
  /** A float too large for an integer type becomes that type's minimum or maximum. */
  readonly floatsSaturate?: boolean;
  /** A value that does not fit its array's element type is converted, not refused. */
  readonly narrows?: boolean;

  readonly types: Readonly<Record<string, ScalarType>>;
  /** The built-in constants, except those that are members of a type, such as `i32::MAX`. */
  readonly constants: Readonly<Record<string, Typed>>;
  /**
   * Matches the keyword that declares a constant. If the language has none, a name that is assigned only once is a
   * constant.
   */
  readonly constKeyword?: RegExp;
  /** `a, b = 1, 2` gives each name its own value. */
  readonly parallelAssignment?: boolean;
  readonly infinity?: string;

  /** The opening brackets that can start a list. */
  readonly lists: string;
  /** Calls whose arguments are the values. Sticky, at the parenthesis. */
  readonly listCalls?: RegExp;
  /** Calls that keep the values of a list and may give its type, such as `np.array(`. Sticky, at the parenthesis. */
  readonly wrappers?: RegExp;
  readonly fills: readonly Fill[];
  readonly ranges?: readonly RangeForm[];
  /** `+` joins lists and `*` repeats them. */
  readonly listAlgebra?: boolean;
  /** Spaces separate values. */
  readonly spacedLists?: boolean;
  /** The characters that end a row inside one pair of brackets. */
  readonly rowBreaks?: string;
  /** An array is filled with zeros to its declared size. */
  readonly zeroFills?: boolean;
}
