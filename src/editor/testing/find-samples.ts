import * as vscode from 'vscode';
import { collectSamples } from '../../testing/collect-samples.ts';
import { chooseCphFiles, type CphFile, isCphFileOf, namedFiles } from '../../testing/cph.ts';
import { isBinary, stemOf } from '../../testing/samples.ts';
import type { NamedSample } from '../../testing/problem/problem.ts';
import { resolvePath } from '../commands/arguments.ts';
import { fileName } from '../ui/documents.ts';
import { asText, orCancel } from '../ui/messages.ts';
import { beside, namesIn, readText, withLf, writeText } from './files.ts';

/** Returns the samples that are stored for a program, and the failing inputs that were saved for it. */
export async function findSamples(program: vscode.Uri): Promise<NamedSample[]> {
  return collectSamples(program.path, await cphFilesOf(program), {
    namesIn: (path) => namesIn(beside(program, path)),
    readText: (path) => readText(beside(program, path)),
  });
}

/** Returns the files that the problem uses instead of standard input and output, if its `.prob` file names them. */
export async function namedFilesOf(program: vscode.Uri): Promise<{ input?: string; output?: string }> {
  const file = (await cphFilesOf(program)).at(0);
  return file ? namedFiles(file) : {};
}

async function cphFilesOf(program: vscode.Uri): Promise<CphFile[]> {
  const inFolder = async (folder: vscode.Uri): Promise<CphFile[]> => {
    const uris = (await namesIn(folder))
      .filter((name) => isCphFileOf(fileName(program), name))
      .map((name) => vscode.Uri.joinPath(folder, name));
    return Promise.all(uris.map(async (uri) => ({ name: uri.fsPath, text: (await readText(uri)) ?? '' })));
  };
  const location = vscode.workspace.getConfiguration('cph').get('general.saveLocation');
  const shared = typeof location === 'string' && location !== '' ? await inFolder(resolvePath(location)) : [];
  return chooseCphFiles(program.fsPath, shared, await inFolder(beside(program, '.cph')));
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
