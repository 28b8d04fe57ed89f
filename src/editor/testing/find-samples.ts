import * as vscode from 'vscode';
import {
  cphSamples,
  downloadedSamples,
  isBinary,
  isCphFileOf,
  isSavedFailure,
  ownSamples,
  type SampleFiles,
  stemOf,
} from '../../testing/samples.ts';
import type { NamedSample } from '../../testing/search/search.ts';
import { fileName } from '../ui/documents.ts';
import { asText, orCancel } from '../ui/messages.ts';
import { beside, namesIn, readText, withLf, writeText } from './files.ts';

/** Returns the samples that are stored next to a program, and the failing inputs that were saved for it. */
export async function findSamples(program: vscode.Uri): Promise<NamedSample[]> {
  const name = fileName(program);
  const inFolder = async (
    folder: string,
    choose: (names: string[]) => SampleFiles[],
  ): Promise<NamedSample[]> => {
    const files = choose(await namesIn(beside(program, folder)));
    const read = async (file: string | undefined): Promise<string> =>
      (file && (await readText(beside(program, folder, file)))) ?? '';
    const samples = files.map(async ({ input, output }) => ({
      name: folder === '.' ? input : `${folder}/${input}`,
      input: await read(input),
      output: await read(output),
      isSavedFailure: isSavedFailure(input),
    }));
    return (await Promise.all(samples)).filter(
      ({ input, output }) => input.trim() !== '' && output.trim() !== '' && !isBinary(output),
    );
  };
  const cphFiles = (await namesIn(beside(program, '.cph'))).filter((each) => isCphFileOf(name, each));
  const fromCph = await Promise.all(
    cphFiles.map(async (file) => cphSamples(file, (await readText(beside(program, '.cph', file))) ?? '')),
  );
  const own = [...(await inFolder('.', (names) => ownSamples(stemOf(name), names))), ...fromCph.flat()];
  // Downloaded samples do not name their program, so they are used only if the program has no sample of its own.
  if (own.some((sample) => !sample.isSavedFailure)) return own;
  return [
    ...own,
    ...(await inFolder('test', downloadedSamples)),
    ...(await inFolder('tests', downloadedSamples)),
  ];
}

/**
 * Asks for a sample and saves it next to the program. It uses the clipboard, because an input box has only one line.
 */
export async function pasteSample(program: vscode.Uri): Promise<NamedSample> {
  const stem = stemOf(fileName(program));
  const [inputFile, out, ans] = ['.in', '.out', '.ans'].map((ending) => beside(program, stem + ending));
  const outputFile = (await readText(ans)) !== undefined || isBinary((await readText(out)) ?? '') ? ans : out;
  const [oldInput, oldOutput] = await Promise.all([inputFile, outputFile].map(readText));
  const input = oldInput?.trim()
    ? oldInput
    : await fromClipboard('input', inputFile, `No sample was found for ${fileName(program)}.`);
  const intro =
    input === oldInput
      ? `${fileName(inputFile)} has no expected output.`
      : 'The expected output is needed too.';
  const output = oldOutput?.trim() ? oldOutput : await fromClipboard('output', outputFile, intro, input);
  if (input !== oldInput) await writeText(inputFile, input);
  if (output !== oldOutput) await writeText(outputFile, output);
  return { name: fileName(inputFile), input, output };
}

/** Text that is copied on Windows has CRLF line ends. */
const normalized = (text: string): string => `${withLf(text).trim()}\n`;

async function fromClipboard(
  what: 'input' | 'output',
  file: vscode.Uri,
  intro: string,
  previous?: string,
): Promise<string> {
  const options = {
    title: 'Test My Code',
    placeHolder: asText(`${intro} Copy the sample’s ${what}, then press Enter.`),
    ignoreFocusOut: true,
  };
  const item = {
    label: `Use the clipboard as the sample’s ${what}`,
    description: asText(`It is saved as ${fileName(file)}.`),
    // If the user pastes into the box, the pasted text would otherwise filter this item out.
    alwaysShow: true,
  };
  orCancel(await vscode.window.showQuickPick([item], options));
  const text = normalized(await vscode.env.clipboard.readText());
  if (text === '\n') return fromClipboard(what, file, 'The clipboard is empty.', previous);
  if (previous !== undefined && text === normalized(previous))
    return fromClipboard(what, file, 'The clipboard still contains the input.', previous);
  return text;
}
