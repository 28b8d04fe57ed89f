/** Asks the user about their library code, and saves a driver and a problem file beside it. */
import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';
import { designDriver } from '../../testing/drivers/interview.ts';
import { nameOfLibrary } from '../../testing/drivers/read/choose-library.ts';
import type { Library } from '../../testing/drivers/read/library.ts';
import type { Assistant } from '../../testing/drivers/trial.ts';
import { formatProblem } from '../../testing/problem/format.ts';
import { fileName } from '../ui/documents.ts';
import { ask, pick } from '../ui/prompts.ts';
import { beside, problemFileOf, readText, writeText } from './files.ts';
import type { TestJob } from './programs.ts';

/** The problem file of a driver starts with this comment. */
export const FOR_A_DRIVER = '# This is the input of a driver.';

/** Returns the text of the driver. */
export async function writeNewDriver(job: TestJob, source: vscode.Uri, library: Library): Promise<string> {
  const title = `Test ${nameOfLibrary(library)}`;
  const temporary = new Map<string, vscode.Uri>();
  const assistant: Assistant = {
    pick: (question, options) => pick(title, options, question),
    askForCode: (prompt, value) => ask({ title, prompt, value }, filledIn),
    async prepare(name, text) {
      const file = beside(source, name);
      if (!temporary.has(name) && (await readText(file)) !== undefined)
        throw new Refusal(`${name} already exists. Rename or delete it, and run Test My Code again.`);
      temporary.set(name, file);
      await writeText(file, text);
      return (await job.prepare(file, [source], library.language)).run;
    },
  };
  const driver = await job
    .step(`Trying ${nameOfLibrary(library)} on a small array`, () =>
      designDriver(library, fileName(source), assistant),
    )
    .finally(() =>
      Promise.all(Array.from(temporary.values(), async (file) => vscode.workspace.fs.delete(file))),
    );

  const problemFile = problemFileOf(source);
  const old = await readText(problemFile);
  if (old !== undefined) await writeText(problemFile.with({ path: `${problemFile.path}.old` }), old);
  await writeText(problemFile, `${FOR_A_DRIVER}\n${formatProblem(driver.problem)}`);
  await writeText(beside(source, driver.fileName), driver.text);
  await vscode.window.showTextDocument(beside(source, driver.fileName), { preview: false });
  return driver.text;
}

function filledIn(code: string): string {
  if (code.trim() === '') throw new Refusal('Write the code, or press Escape to cancel.');
  return code.trim();
}
