import type { InputError, Span } from '../input-error.ts';
import type { Source } from '../source/source.ts';

export interface Parameter {
  readonly name: string;
  /** As written; empty if it is left out. */
  readonly type: string;
}

export interface UserFunction {
  readonly name: string;
  readonly source: Source;
  readonly nameSpan: Span;
  readonly parameters: readonly Parameter[];
  readonly returnType: string;
  /** Its one returned expression, or why it has none. */
  readonly body: Span | InputError;
  readonly end: number;
}

/** The functions of one class, object or file. */
export interface FunctionGroup extends Span {
  readonly name: string;
  readonly functions: readonly UserFunction[];
}
