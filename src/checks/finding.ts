import type { TextEdit } from '../explore/source/write-back.ts';
import type { Span } from '../syntax/input-error.ts';

export interface Fix extends TextEdit {
  readonly title: string;
}

/** The result of one check. Its spans count from the start of the check, until it becomes a `Finding`. */
export interface Judgement {
  readonly status: 'pass' | 'fail' | 'value' | 'invalid';
  readonly actual?: string;
  readonly message: string;
  /** Extra information that does not change the status, such as "4000000000 overflows int." */
  readonly warning?: string;
  /** The part of the check that is wrong, if it is known. */
  readonly fault?: Span;
  readonly fixes?: readonly Fix[];
}

export interface Finding extends Judgement {
  /** Counts from 0. */
  readonly line: number;
  /** The text after the marker. */
  readonly check: Span;
}

/** The message with its warning, for a place that shows only one text. */
export const fullMessage = ({ message, warning }: Judgement): string =>
  warning ? `${message} ${warning}` : message;
