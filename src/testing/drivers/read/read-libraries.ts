/** Reads the classes and the free functions of a file. */
import { attempt } from '../../../core/refusal.ts';
import { readNotation } from '../../../syntax/expressions/notation.ts';
import { InputError } from '../../../syntax/input-error.ts';
import { languageOf } from '../../../syntax/languages/table.ts';
import { parseProgram, type Program } from '../../../syntax/programs/program.ts';
import { familyOf } from '../../../syntax/programs/tokens.ts';
import {
  descendants,
  type FunctionNode,
  lastName,
  type Node,
  withoutReference,
} from '../../../syntax/programs/tree.ts';
import { slice } from '../../../syntax/source/scanning.ts';
import { Source } from '../../../syntax/source/source.ts';
import { type Owner, ownersIn, typesIn } from './declarations.ts';
import type { DriverLanguage, Library, Routine, Variable } from './library.ts';
import { missingDefinitions } from './notebook.ts';
import { fieldsOf, type TypeScope, UNKNOWN, valueTypeOf } from './value-types.ts';

const LANGUAGES: readonly DriverLanguage[] = [
  'cpp',
  'python',
  'java',
  'javascript',
  'typescript',
  'rust',
  'go',
];
/** A name that starts with an underscore is private, but for Python's special methods. */
const HIDDEN_NAME = /^(?:[#~]|_(?!_(?:init|setitem|getitem)__)|operator|main$)/;

export function librariesIn(text: string, languageId: string): Library[] {
  const language = LANGUAGES.find((each) => each === languageId);
  const family = language && familyOf(languageOf(language));
  if (!family) return [];
  const parse = (whole: string): Program => parseProgram(new Source(whole, languageOf(language)), family);
  const asWritten = parse(text);
  const definitions = language === 'cpp' ? missingDefinitions(asWritten) : [];
  const before = definitions.map((line) => `${line}\n`).join('');
  const { source, root } = before === '' ? asWritten : parse(before + text);
  const owners = ownersIn(root);
  const [file] = owners;
  const types = typesIn(root);

  return owners.flatMap((owner): Library[] => {
    const ofClass = owner.typeParameters.map(({ name }) => name);
    const scope = { ...types, ofClass, ofFunction: [] };
    const isClass = owner.isClass && owner.functions.some(({ receiver }) => receiver);
    const isFactory = ({ receiver, result }: FunctionNode): boolean =>
      receiver?.name === 'cls' ||
      (!receiver && ['Self', owner.name].includes(lastName(result && withoutReference(result))));
    const outside = isClass && language === 'go' ? file.functions.filter(isFactory) : [];
    const nodes = [...owner.functions, ...outside];
    // In a Rust file without `pub`, everything is meant to be called.
    const hasPublic = language !== 'rust' || nodes.some(({ isPrivate }) => !isPrivate);
    const routines = nodes.map((node): Routine => {
      const kind = node.isConstructor
        ? 'constructor'
        : isClass && isFactory(node)
          ? 'factory'
          : node.receiver
            ? 'method'
            : 'function';
      const isPublic =
        !(node.isPrivate && hasPublic) && !HIDDEN_NAME.test(node.name) && !(isClass && kind === 'function');
      const name = kind === 'constructor' ? owner.name : node.name;
      return { ...signatureIn(node, scope, language), name, node, kind, isPublic };
    });
    if (routines.length === 0) return [];
    const inScope = owners.filter(
      (each) => each === file || each === owner || owner.scopes.includes(each.name),
    );
    return [
      {
        name: isClass ? owner.name : '',
        start: owner.start - before.length,
        end: owner.end - before.length,
        language,
        source,
        definitions,
        scopes: [...owner.scopes, isClass ? '' : owner.name].filter(Boolean),
        typeParameters: owner.typeParameters,
        routines,
        globals: inScope.flatMap((each) => globalsOf(each, scope)),
        fixedLengths: fixedLengthsIn(
          inScope.flatMap(({ members }) => members),
          source,
        ),
      },
    ];
  });
}

function signatureIn(
  node: FunctionNode,
  outer: TypeScope,
  language: DriverLanguage,
): Pick<Routine, 'parameters' | 'result' | 'fields'> {
  const scope = { ...outer, ofFunction: node.typeParameters.map(({ name }) => name) };
  const parameters = node.parameters
    .filter(({ target }) => target.kind !== 'spread')
    .map(({ target, type, value }) => ({
      name: lastName(target),
      type: valueTypeOf(type, scope),
      hasValue: value !== undefined,
    }));
  const returned = descendants(node.body, ({ kind }) => kind !== 'function').flatMap((each) =>
    each.kind === 'jump' && each.word === 'return' && each.value ? [each.value] : [],
  );
  const hasResult = node.result
    ? !/^(?:void|None)$/.test(lastName(node.result))
    : language !== 'rust' && returned.some((value) => !/^(?:None|self|this)$/.test(lastName(value)));
  // A Go function gives its answer first, and an error after it.
  const result = language === 'go' && node.result?.kind === 'list' ? node.result.items[0] : node.result;
  return hasResult
    ? { parameters, result: valueTypeOf(result, scope), fields: fieldsOf(result, scope) }
    : { parameters, result: undefined, fields: [] };
}

function globalsOf({ members, isClass }: Owner, scope: TypeScope): Variable[] {
  return members.flatMap((member): Variable[] => {
    if (member.kind === 'assign' && !isClass)
      return [{ name: lastName(member.target), type: UNKNOWN, hasValue: true }];
    if (member.kind !== 'declare' || (isClass && !member.isStatic)) return [];
    const type = valueTypeOf(member.type, scope);
    const hasValue =
      member.value !== undefined && !(member.value.kind === 'number' && member.value.text === '0');
    return member.constant && type.kind === 'number'
      ? []
      : [{ name: lastName(member.target), type, hasValue }];
  });
}

function fixedLengthsIn(members: readonly Node[], source: Source): number[] {
  return members
    .filter(({ kind }) => kind !== 'class' && kind !== 'function')
    .flatMap((member) => descendants(member))
    .flatMap((node) => (node.kind === 'repeat' && node.count && constantOf(node.count, source)) || []);
}

/** The value of an expression that has only numbers and the file's constants. */
export function constantOf(node: Node, source: Source): number | undefined {
  try {
    return attempt(() =>
      Number(readNotation(slice(source.code, node).replace(/\b(?:self|this)\./g, ''), source)),
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
