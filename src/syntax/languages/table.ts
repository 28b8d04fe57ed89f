import { C, CPP } from './c-family.ts';
import { GO, RUST, SWIFT } from './inferring.ts';
import { CSHARP, JAVA, KOTLIN } from './java-family.ts';
import type { Language } from './language.ts';
import { PLAIN, UNKNOWN } from './neutral.ts';
import { lookUp } from './scalar-types.ts';
import { JAVASCRIPT, JSON_TEXT, JULIA, LUA, MATLAB, PHP, PYTHON, R, RUBY, TYPESCRIPT } from './scripting.ts';

const BY_ID: Readonly<Record<string, Language>> = {
  c: C,
  cpp: CPP,
  'cuda-cpp': CPP,
  java: JAVA,
  kotlin: KOTLIN,
  csharp: CSHARP,
  go: GO,
  rust: RUST,
  swift: SWIFT,
  python: PYTHON,
  javascript: JAVASCRIPT,
  javascriptreact: JAVASCRIPT,
  typescript: TYPESCRIPT,
  typescriptreact: { ...TYPESCRIPT, regions: JAVASCRIPT.regions },
  json: JSON_TEXT,
  jsonl: JSON_TEXT,
  jsonc: { ...JSON_TEXT, lineComment: '//' },
  ruby: RUBY,
  php: PHP,
  lua: LUA,
  r: R,
  julia: JULIA,
  matlab: MATLAB,
  octave: MATLAB,
  plaintext: PLAIN,
  markdown: PLAIN,
  log: PLAIN,
  csv: PLAIN,
  tsv: PLAIN,
};

/** Returns the language for one of VS Code's language identifiers. */
export const languageOf = (id = 'plaintext'): Language => lookUp(BY_ID, id) ?? UNKNOWN;
