/** The types that describe a user's class, and the questions about it. */
import type { Span } from '../../syntax/input-error.ts';
import type { Source } from '../../syntax/source/source.ts';

export type DriverLanguage = 'cpp' | 'python' | 'java' | 'javascript' | 'typescript';

export interface Parameter {
  readonly name: string;
  /** The type as it is written, or an empty string if there is none. */
  readonly type: string;
  readonly isOptional: boolean;
}

export interface Method {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly returnType: string;
  /** The code with its comments and strings masked. For a C++ constructor it includes the member initializers. */
  readonly body: string;
  readonly isConstructor: boolean;
  /** Whether a driver may call it on an object. */
  readonly isPublic: boolean;
}

export interface Declaration extends Span {
  readonly name: string;
  /** The modifiers and the C++ template line that come before the class. */
  readonly head: string;
  readonly typeParameters: readonly Parameter[];
  /** The classes and namespaces around it, the outermost first. */
  readonly scopes: readonly string[];
  readonly methods: readonly Method[];
}

/**
 * What a driver passes for a parameter. `i`, `l`, `r` and `x` come from the input. `root`, `low` and `high` are the
 * top node of a recursive method and its range.
 */
export type Role =
  'i' | 'l' | 'r' | 'x' | 'array' | 'size' | 'combine' | 'identity' | 'root' | 'low' | 'high' | 'unknown';

export interface Call {
  readonly method: Method;
  /** One for each parameter that is passed, from the first. */
  readonly roles: readonly Role[];
}

export interface ClassInfo extends Declaration {
  readonly language: DriverLanguage;
  readonly source: Source;
  /** The masked code of the class, with the methods that are defined outside it. */
  readonly code: string;
  /** The most suitable comes first. A class that declares none has one without parameters. */
  readonly constructors: readonly Call[];
  /** What must be called after the first constructor, in order. */
  readonly builds: readonly Call[];
  readonly updates: readonly Call[];
  readonly rangeQueries: readonly Call[];
  /** Queries of one index: a prefix, or one value. */
  readonly indexQueries: readonly Call[];
}

export interface DriverOption {
  readonly id: string;
  readonly label: string;
  readonly detail?: string;
}

export interface DriverQuestion {
  readonly id: string;
  readonly prompt: string;
  /** The most likely answer comes first. */
  readonly options: readonly DriverOption[];
}
