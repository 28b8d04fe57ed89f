/** Finds the files that Test My Code tests. */
import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';
import {
  driverNameFor,
  isDriverOf,
  type Remarks,
  remarksOn,
  testedFileName,
} from '../../testing/drivers/driver.ts';
import { isClassAt, librariesToTest, nameOfLibrary } from '../../testing/drivers/read/choose-library.ts';
import type { Library } from '../../testing/drivers/read/library.ts';
import { driverLanguageOf, librariesIn } from '../../testing/drivers/read/read-libraries.ts';
import { readsInput } from '../../testing/drivers/reads-input.ts';
import { stemOf } from '../../testing/samples.ts';
import { fileName } from '../ui/documents.ts';
import { pick } from '../ui/prompts.ts';
import { beside, namesIn, openFile, PROBLEM_ENDING, problemFileOf, readText } from './files.ts';
import { findSamples } from './find-samples.ts';
import { FOR_A_DRIVER, writeNewDriver } from './new-driver.ts';
import type { TestJob } from './programs.ts';

const SOURCE_ENDING = /\.(?:c|cc|cpp|cxx|h|hpp|py|java|[cm]?[jt]s|rs|go)$/;

export interface TestedFiles {
  /** The user's own file. The problem file and the samples are named after it. */
  readonly source: vscode.Uri;
  /** The program that reads the input and calls the code of `source`, if that reads no input itself. */
  readonly driver?: vscode.Uri;
  readonly remarks?: Remarks;
}

/** `uri` can be a program, library code, a driver or a problem file. Library code that has no driver yet gets one. */
export async function testedFilesOf(job: TestJob, uri: vscode.Uri): Promise<TestedFiles> {
  if (uri.path.endsWith(PROBLEM_ENDING)) return testedFilesOf(job, await sourceBeside(uri));
  const document = await openFile(uri);
  const [text, { languageId }] = [document.getText(), document];
  const companion = testedFileName(text);
  if (companion !== undefined) {
    const source = beside(uri, companion);
    return { source, driver: uri, remarks: remarksAbout(text, await librariesInFile(source)) };
  }
  const language = driverLanguageOf(languageId);
  if (!language || readsInput(text, languageId)) return { source: uri };
  const editor = vscode.window.visibleTextEditors.find((each) => each.document === document);
  const cursor = editor ? document.offsetAt(editor.selection.active) : 0;
  const all = librariesIn(text, languageId);
  const libraries = librariesToTest(all, cursor);

  // An existing driver is used unchanged, because the user may have edited it.
  const driver = beside(uri, driverNameFor({ language }, fileName(uri)));
  const existing = await readText(driver);
  if (existing === undefined) {
    // Every program has functions, and it may read its input in a way that is not recognised.
    if (libraries.length === 0 || (libraries.every(({ name }) => name === '') && (await hasOwnProblem(uri))))
      return { source: uri };
    const written = await writeNewDriver(job, uri, await oneOf(libraries));
    // The user may have edited their code while they answered the questions.
    return { source: uri, driver, remarks: remarksAbout(written, await librariesInFile(uri)) };
  }
  const atCursor = libraries.find((each) => isClassAt(each, cursor));
  if (testedFileName(existing) === fileName(uri) && (!atCursor || isDriverOf(existing, atCursor)))
    return { source: uri, driver, remarks: remarksAbout(existing, all) };
  throw new Refusal(
    `${fileName(driver)} already exists, and is not a driver for ${atCursor?.name ?? fileName(uri)}. Rename or delete it, and run Test My Code again.`,
  );
}

/** Whether the file has samples, or a problem that was not written for a driver. */
async function hasOwnProblem(source: vscode.Uri): Promise<boolean> {
  const problem = await readText(problemFileOf(source));
  if (problem !== undefined) return !problem.includes(FOR_A_DRIVER);
  return (await findSamples(source)).some(({ isShared, isSavedFailure }) => !isShared && !isSavedFailure);
}

async function oneOf(libraries: readonly Library[]): Promise<Library> {
  const options = libraries.map((library) => ({ label: nameOfLibrary(library), library }));
  return (
    options.length === 1 ? options[0] : await pick('Test My Code', options, 'What do you want to test?')
  ).library;
}

async function librariesInFile(source: vscode.Uri): Promise<Library[]> {
  const document = await openFile(source);
  return librariesIn(document.getText(), document.languageId);
}

function remarksAbout(driverText: string, libraries: readonly Library[]): Remarks {
  const tested = libraries.filter((each) => isDriverOf(driverText, each));
  return remarksOn(driverText, tested.find(({ name }) => name !== '') ?? tested.at(0));
}

async function sourceBeside(problem: vscode.Uri): Promise<vscode.Uri> {
  const stem = stemOf(fileName(problem));
  const names = (await namesIn(beside(problem))).filter(
    (name) => stemOf(name) === stem && SOURCE_ENDING.test(name),
  );
  if (names.length === 0)
    throw new Refusal(
      `No program was found for ${fileName(problem)}. The program must be in the same folder and have the same name, such as ${stem}.cpp.`,
    );
  const options = names.map((label) => ({ label }));
  const { label } =
    options.length === 1
      ? options[0]
      : await pick('Test My Code', options, 'Which program do you want to test?');
  return beside(problem, label);
}
