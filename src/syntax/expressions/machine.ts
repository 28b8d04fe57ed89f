import type { Language } from '../languages/language.ts';
import type { Notes } from '../notes.ts';

/** The rules that a calculation runs under. */
export interface Machine {
  readonly language: Language;
  /** As a running program: overflow wraps, and every division by zero faults. Otherwise as a compiler. */
  readonly running: boolean;
  readonly notes?: Notes;
}
