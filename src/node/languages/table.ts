import { C, CPP } from './c-family.ts';
import { GO } from './go.ts';
import { JAVA } from './java.ts';
import { JAVASCRIPT, TYPESCRIPT } from './javascript.ts';
import type { RunnableLanguage } from './language.ts';
import { PYTHON } from './python.ts';
import { RUST } from './rust.ts';

/** By VS Code's identifier. */
export const LANGUAGES: ReadonlyMap<string, RunnableLanguage> = new Map([
  ['c', C],
  ['cpp', CPP],
  ['python', PYTHON],
  ['java', JAVA],
  ['javascript', JAVASCRIPT],
  ['typescript', TYPESCRIPT],
  ['rust', RUST],
  ['go', GO],
]);
