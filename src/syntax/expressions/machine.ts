import type { Language } from '../languages/language.ts';
import type { Notes } from '../notes.ts';

/** The rules that a calculation runs under. */
export interface Machine {
  readonly language: Language;
  /**
   * If true, calculate as a running program does: overflow wraps, and every division by zero is a Fault. If false,
   * calculate as a compiler does.
   */
  readonly running: boolean;
  readonly notes?: Notes;
}
