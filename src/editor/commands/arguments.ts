/** Validates the arguments that key bindings and other extensions pass to commands. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import { toModulus } from '../../core/numbers/number-types.ts';
import { typedValue } from '../../explore/state/convention.ts';
import type { Choices } from '../../explore/state/model.ts';
import { Natural, NumberTypeSchema, StructureSchema, validated } from '../../explore/state/schemas.ts';

/** JSON parsing has already rounded a number larger than 2^53, so such a number must be passed as text. */
export const NumberOrText = v.pipe(
  v.union([v.string(), v.number()]),
  v.check(
    (value) => typeof value === 'string' || Math.abs(value) <= Number.MAX_SAFE_INTEGER,
    'Write a number larger than 2^53 in quotes',
  ),
  v.transform(String),
);

export const CHOICE_ENTRIES = {
  policy: v.optional(v.string()),
  numberType: v.optional(NumberTypeSchema),
  modulus: v.optional(NumberOrText),
  structure: v.optional(StructureSchema),
  blockSize: v.optional(Natural),
};

export type ChoiceArguments = v.InferOutput<v.ObjectSchema<typeof CHOICE_ENTRIES, undefined>>;

/**
 * Returns the validated argument object. It returns undefined if there is no argument, or only the URI that a menu
 * passes.
 */
export function argumentsOf<E extends v.ObjectEntries>(
  entries: E,
  argument: unknown,
): v.InferOutput<v.ObjectSchema<E, undefined>> | undefined {
  if (argument === undefined || argument === null || argument instanceof vscode.Uri) return undefined;
  return validated(v.object(entries), argument, 'The command’s argument is not valid');
}

/** Returns only the choices that were given. Giving a number type clears the modulus, and the other way round. */
export function choicesIn({ numberType, modulus, blockSize }: ChoiceArguments = {}): Partial<Choices> {
  const numbers = { numberType, modulus: modulus === undefined ? undefined : toModulus(typedValue(modulus)) };
  return {
    ...((numberType ?? modulus) !== undefined && numbers),
    ...(blockSize !== undefined && { blockSize }),
  };
}

/** Returns the URI that a menu passed, or else the file at `path`, or undefined if there is neither. */
export function givenFile(argument: unknown, path: string | undefined): vscode.Uri | undefined {
  if (argument instanceof vscode.Uri) return argument;
  return path === undefined ? undefined : resolvePath(path);
}

/** A relative path starts at the first workspace folder. */
export function resolvePath(path: string): vscode.Uri {
  const folder = vscode.workspace.workspaceFolders?.at(0)?.uri;
  return folder && !/^(?:[\\/]|[A-Za-z]:)/.test(path)
    ? vscode.Uri.joinPath(folder, path)
    : vscode.Uri.file(path);
}
