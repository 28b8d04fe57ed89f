/** Writes a small program that lets a class be tested like a solution that reads its input. */
import { Refusal } from '../../core/refusal.ts';
import type { Problem } from '../problem/problem.ts';
import type { ClassInfo, DriverLanguage } from './class-info.ts';
import { CPP } from './languages/cpp.ts';
import { JAVA } from './languages/java.ts';
import { JAVASCRIPT, TYPESCRIPT } from './languages/javascript.ts';
import { PYTHON } from './languages/python.ts';
import { planFor } from './plan.ts';
import { TODO, when, type Writer } from './script.ts';

export interface Driver {
  /** The driver must be saved under this name in the folder of the user's file. */
  readonly fileName: string;
  readonly text: string;
  readonly problem: Problem;
  /** Whether the text has a TODO, which the user must replace before the driver can run. */
  readonly needsEditing: boolean;
}

const WRITERS: Readonly<Record<DriverLanguage, Writer>> = {
  cpp: CPP,
  python: PYTHON,
  java: JAVA,
  javascript: JAVASCRIPT,
  typescript: TYPESCRIPT,
};
const OPENING = 'Range Lens driver for';

/** `answers` has an option's id for each question's id. `fileName` is the user's file, without its folder. */
export function writeDriver(
  info: ClassInfo,
  answers: Readonly<Record<string, string>>,
  fileName: string,
): Driver {
  if (/["\\/\r\n]/.test(fileName))
    throw new Refusal(
      `A driver cannot load the file “${fileName}”. Rename the file so that its name has no quotes, slashes or line breaks.`,
    );
  const { comment, write, fileName: nameFor } = WRITERS[info.language];
  const plan = planFor(info, answers);
  const driverFile = nameFor(fileName.replace(/(?<=.)\.\w+$/, ''));
  const lines = write(plan, fileName, driverFile);
  const needsEditing = lines.some(
    (line) => /(?:\/\/|#) (?:BUILD|UPDATE|QUERY)/.test(line) && new RegExp(`\\b${TODO}\\b`).test(line),
  );
  const opening = [
    `${OPENING} "${fileName}"`,
    `This program reads a test input and calls the methods of ${info.name}.`,
    'Check the lines marked BUILD, UPDATE and QUERY, and correct them if they are wrong.',
    ...when(
      needsEditing,
      `Replace each ${TODO} in those lines with your own code. Until then, the driver fails.`,
    ),
  ].map((line) => `${comment} ${line}`);
  return {
    fileName: driverFile,
    text: [...opening, ...lines, ''].join('\n'),
    problem: plan.problem,
    needsEditing,
  };
}

/** The name of the file that a driver tests, or undefined if the text is not a driver. */
export const testedFileName = (driverText: string): string | undefined =>
  new RegExp(`^\\s*(?://|#) ${OPENING} "([^"\\\\/\\r\\n]+)"`).exec(driverText)?.[1];
