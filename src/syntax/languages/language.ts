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

/** An integer is in the compact form of core/integers. */
export interface Typed {
  readonly value: Num;
  readonly type: ScalarType;
  /** The exact value of a float constant that has no type yet. */
  readonly fraction?: Fraction;
}

export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';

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

export type Operator = Calculation | Comparison | '&&' | '||';

/** From the loosest binding to the tightest; each level maps spellings to meanings. */
export type Precedence = readonly Readonly<Record<string, Operator>>[];

/** A comment or a string. */
export interface Enclosure {
  readonly kind: 'comment' | 'string';
  /** A pattern with no capturing group. */
  readonly open: RegExp;
  /** Without it, the match of `open` is all there is. */
  readonly close?: string | ((opener: string) => string);
  readonly escapes?: boolean;
  readonly endsWithLine?: boolean;
  readonly nests?: boolean;
  /** The line break inside it does not count as one. */
  readonly joinsLines?: boolean;
}

/** A stretch of text with rules of its own, read to find where a new comment line may stand. */
export interface Region {
  /** A pattern with no capturing group. */
  readonly open: RegExp;
  /** The pattern that ends it, or a function that writes one. Without it, the match of `open` is all there is. */
  readonly close?: RegExp | ((opener: string) => string);
  /** Writes the pattern that opens it once more inside itself. */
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
  /** Writes a text that must come somewhere after `open`, or else nothing opens. */
  readonly needs?: (opener: string) => string;
  /** Its content starts on the next line. If nothing closes it, `open` is an operator. */
  readonly isHeredoc?: boolean;
}

/** A way to write COUNT copies of VALUE. */
export interface Fill {
  /** Sticky, at the opening bracket. It looks behind for the constructor, and captures `count` and `value`. */
  readonly pattern: RegExp;
  /** Where the pattern captures no value. */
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
  readonly turnsRound?: boolean;
}

/** All that differs between languages. */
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
  /** In lower case. */
  readonly suffixes: Readonly<Record<string, readonly ScalarType[]>>;
  /** A literal without a suffix takes the type that is expected of it. */
  readonly infersLiterals?: boolean;
  /** 1e18 + 7 is exact: 1e18 is an `integer`, or an `untyped` float that gives way to an integer type. */
  readonly exactExponents?: 'integer' | 'untyped';

  readonly precedence: Precedence;
  /** 2 ^ 3 ^ 2 is 64, not 512. */
  readonly powerGroupsLeft?: boolean;
  /** The prefix that flips every bit. */
  readonly complement?: string;
  /** `undefined`: signed overflow has no value, unsigned wraps. `float`: the result becomes a float. */
  readonly overflow: 'wrap' | 'refuse' | 'undefined' | 'float';
  /** A shift by the width or more. `mask`: the count is taken modulo the width. `drain`: every bit leaves. */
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
  /** A float too large for an integer type becomes that type's nearest end. */
  readonly floatsSaturate?: boolean;
  /** A value that does not fit its array's element type is converted, not refused. */
  readonly narrows?: boolean;

  readonly types: Readonly<Record<string, ScalarType>>;
  /** Beyond those written as a type's member, such as `i32::MAX`. */
  readonly constants: Readonly<Record<string, Typed>>;
  /** Marks a declaration as constant. Without one, a name that is assigned only once is. */
  readonly constKeyword?: RegExp;
  /** `a, b = 1, 2` gives each name its own value. */
  readonly parallelAssignment?: boolean;
  readonly infinity?: string;

  /** The opening brackets that can start a list. */
  readonly lists: string;
  /** Calls whose arguments are the values. Sticky, at the parenthesis. */
  readonly listCalls?: RegExp;
  /** Calls that hand a list on, and may say its type. Sticky, at the parenthesis. */
  readonly wrappers?: RegExp;
  readonly fills: readonly Fill[];
  readonly ranges?: readonly RangeForm[];
  /** `+` joins lists and `*` repeats them. */
  readonly listAlgebra?: boolean;
  /** Spaces separate values. */
  readonly spacedLists?: boolean;
  /** The characters that end a row inside one pair of brackets. */
  readonly rowBreaks?: string;
  /** An array is filled up with zeros to its declared size. */
  readonly zeroFills?: boolean;
}
