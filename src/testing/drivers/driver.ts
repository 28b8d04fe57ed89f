/** The file of a driver: its name, the comment at its top, and what a verdict must say about it. */
import { Refusal } from '../../core/refusal.ts';
import { stemOf } from '../samples.ts';
import { entriesOf } from './read/calls.ts';
import { type DriverLanguage, type Library, signatureOf } from './read/library.ts';
import { CPP } from './write/cpp.ts';
import type { DriverDialect } from './write/dialect.ts';
import { GO } from './write/go.ts';
import { JAVA } from './write/java.ts';
import { JAVASCRIPT, TYPESCRIPT } from './write/javascript.ts';
import { PYTHON } from './write/python.ts';
import { RUST } from './write/rust.ts';

export const DIALECTS: Readonly<Record<DriverLanguage, DriverDialect>> = {
  cpp: CPP,
  python: PYTHON,
  java: JAVA,
  javascript: JAVASCRIPT,
  typescript: TYPESCRIPT,
  rust: RUST,
  go: GO,
};

const OPENING = 'Range Lens driver for';
/** The comment lines that start with these words are a stored format. */
const [NOT_TESTED, DOUBT] = ['Not tested:', 'This driver may be wrong:'];

/** `userFile` has no folder. The driver is saved beside it. */
export function driverNameFor(
  { language }: Pick<Library, 'language'>,
  userFile: string,
  ending = '',
): string {
  if (/["\\/\r\n]/.test(userFile))
    throw new Refusal(
      `A driver cannot load the file “${userFile}”. Rename the file so that its name has no quotes, slashes or line breaks.`,
    );
  return DIALECTS[language].fileName(stemOf(userFile) + ending);
}

/** What a verdict says beside its result. */
export interface Remarks {
  /** The routines and the ways to build that the driver does not call. */
  readonly notTested: readonly string[];
  /** Why the driver may be wrong. */
  readonly doubts: readonly string[];
}

export function withOpening(
  code: readonly string[],
  { language }: Library,
  userFile: string,
  { notTested, doubts }: Remarks,
): string {
  const opening = [
    `${OPENING} "${userFile}"`,
    'This program reads a test input and calls your code.',
    'Check the lines marked BUILD, UPDATE and QUERY, and correct them if they are wrong.',
    ...notTested.map((each) => `${NOT_TESTED} ${each}`),
    ...doubts.map((each) => `${DOUBT} ${each}`),
  ];
  return [...opening.map((line) => `${DIALECTS[language].comment} ${line}`), ...code, ''].join('\n');
}

/** The name of the file that a driver tests, or undefined if the text is not a driver. */
export const testedFileName = (driverText: string): string | undefined =>
  new RegExp(`^\\s*(?://|#) ${OPENING} "([^"\\\\/\\r\\n]+)"`).exec(driverText)?.[1];

const COMMENT_LINE = /^\s*(?:\/\/|# ).*/gm;

/** The words of the driver's code. */
const wordsIn = (driverText: string): string[] =>
  driverText.replace(COMMENT_LINE, '').match(/[\p{L}\w$]+/gu) ?? [];

export function isDriverOf(driverText: string, { name, routines }: Library): boolean {
  const words = wordsIn(driverText);
  return name === ''
    ? routines.some((each) => each.name !== 'main' && words.includes(each.name))
    : words.includes(name.replace(/.*\./, ''));
}

/** The user may have changed the driver or the library since the driver was written, so both are read again. */
export function remarksOn(driverText: string, library: Library | undefined): Remarks {
  const comments = driverText.match(COMMENT_LINE) ?? [];
  const noted = (start: string): string[] =>
    comments.flatMap((line) => line.split(`${start} `).at(1)?.trim() ?? []);
  const words = wordsIn(driverText);
  const missing = (library ? entriesOf(library) : []).filter(
    ({ routine }) => routine.parameters.length > 0 && !words.includes(routine.name),
  );
  return {
    notTested: [...new Set([...noted(NOT_TESTED), ...missing.map(({ routine }) => signatureOf(routine))])],
    doubts: noted(DOUBT),
  };
}

/** A doubt about the driver matters only if the test has failed. */
export const sentencesOf = ({ notTested, doubts }: Remarks, hasFailed: boolean): string[] => [
  ...(hasFailed ? doubts.map((each) => `The driver may be wrong: ${each}`) : []),
  ...(notTested.length > 0 ? [`Not tested: ${notTested.join('; ')}.`] : []),
];
