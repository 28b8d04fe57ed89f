/** Decides which files beside a program are its samples. */
import * as v from 'valibot';
import { Refusal } from '../core/refusal.ts';
import { validated } from '../explore/state/schemas.ts';
import type { NamedSample } from './search/search.ts';

const SAVED = 'failure';

export const stemOf = (fileName: string): string => fileName.replace(/\.[^.]*$/, '');

/** `a.out` is often the program that a compiler wrote, and not the output of `a.in`. */
export const isBinary = (text: string): boolean => text.includes('\0');

export interface SampleFiles {
  readonly input: string;
  readonly output: string | undefined;
}

/** Pairs each `.in` file that `belongs` accepts with its `.out` or `.ans` file. */
function pairs(names: readonly string[], belongs: (stem: string) => boolean): SampleFiles[] {
  return names
    .filter((name) => name.endsWith('.in') && belongs(stemOf(name)))
    .toSorted(new Intl.Collator('en', { numeric: true }).compare)
    .map((input) => ({
      input,
      // Where both exist, the .out file is usually what the program printed.
      output: ['.ans', '.out'].map((ending) => stemOf(input) + ending).find((name) => names.includes(name)),
    }));
}

/** Finds the samples in the program's own folder: NAME.in, and NAME.1.in, NAME-2.in, NAME.failure-1.in and the like. */
export const ownSamples = (stem: string, names: readonly string[]): SampleFiles[] =>
  pairs(
    names,
    (each) =>
      each.startsWith(stem) && new RegExp(`^(?:[-_.](?:${SAVED}-)?\\d+)?$`).test(each.slice(stem.length)),
  );

/** Finds the samples that online-judge-tools has downloaded into a folder. */
export const downloadedSamples = (names: readonly string[]): SampleFiles[] =>
  pairs(names, (each) => each.startsWith('sample-'));

export const isSavedFailure = (fileName: string): boolean =>
  new RegExp(`\\.${SAVED}-\\d+\\.in$`).test(fileName);

/** Returns an unused name, without an extension, for the input and the output of a saved failure. */
export function nextFailureStem(stem: string, names: readonly string[]): string {
  for (let number = 1; ; number++) {
    const candidate = `${stem}.${SAVED}-${number}`;
    if (!names.some((name) => stemOf(name) === candidate)) return candidate;
  }
}

/** Competitive Programming Helper keeps a program's tests in `.cph/.NAME.EXT_HASH.prob`. */
export const isCphFileOf = (programName: string, name: string): boolean =>
  name.startsWith(`.${programName}_`) && name.endsWith('.prob');

const CphFile = v.object({ tests: v.array(v.object({ input: v.string(), output: v.string() })) });

/** Reads a file of Competitive Programming Helper. A test without an expected output is skipped. */
export function cphSamples(name: string, text: string): NamedSample[] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new Refusal(
      `${name} is not valid JSON, so its samples cannot be read. Correct or delete that file.`,
      { cause: error },
    );
  }
  return validated(CphFile, json, `${name} has no samples that can be read`)
    .tests.map(({ input, output }, i) => ({
      name: `test ${i + 1} of Competitive Programming Helper`,
      input,
      output,
    }))
    .filter(({ input, output }) => input.trim() !== '' && output.trim() !== '');
}
