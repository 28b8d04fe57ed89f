/** Reads the classes and the free functions of a file. */
import { attempt } from '../../../core/refusal.ts';
import { readNotation } from '../../../syntax/expressions/notation.ts';
import { ifReadable } from '../../../syntax/input-error.ts';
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
import type { DriverLanguage, Library, LibraryRoutine, DeclaredVariable } from './library.ts';
import { missingDefinitions } from './notebook.ts';
import { fieldsOf, OTHER, type TypeScope, UNKNOWN, valueTypeOf } from './value-types.ts';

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

export const driverLanguageOf = (languageId: string): DriverLanguage | undefined =>
  LANGUAGES.find((each) => each === languageId);

export function librariesIn(text: string, languageId: string): Library[] {
  const language = driverLanguageOf(languageId);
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
    const routines = nodes.map((node): LibraryRoutine => {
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
      return { ...signatureIn(node, nodes, scope, language), name, node, kind, isPublic };
    });
    if (routines.length === 0) return [];
    const inScope = owners.filter(
      (each) => each === file || each === owner || owner.scopes.includes(each.name),
    );
    const variables = inScope
      .flatMap(({ members }) => members)
      .filter(({ kind }) => kind === 'declare' || kind === 'assign');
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
        fixedLengths: fixedLengthsIn([...variables, ...nodes.filter(({ name }) => name !== 'main')], source),
      },
    ];
  });
}

function signatureIn(
  node: FunctionNode,
  neighbours: readonly FunctionNode[],
  outer: TypeScope,
  language: DriverLanguage,
): Pick<LibraryRoutine, 'parameters' | 'result' | 'fields'> {
  const scope = { ...outer, ofFunction: node.typeParameters.map(({ name }) => name) };
  const parameters = node.parameters
    .filter(({ target }) => target.kind !== 'spread')
    .map(({ target, type, value }) => ({
      name: lastName(target),
      type: valueTypeOf(type, scope),
      hasValue: value !== undefined,
    }));
  // A verdict must name a routine whose parameters could not be read.
  if (node.body.kind === 'unreadable' && parameters.length === 0)
    parameters.push({ name: '…', type: OTHER, hasValue: false });
  const returned = returnedBy(node);
  const hasResult = node.result
    ? !/^(?:void|None)$/.test(lastName(node.result))
    : language !== 'rust' && returned.some((value) => !/^(?:None|self|this)$/.test(lastName(value)));
  // A Go function gives its answer first, and an error after it.
  const result = language === 'go' && node.result?.kind === 'list' ? node.result.items[0] : node.result;
  return hasResult
    ? {
        parameters,
        result: valueTypeOf(result, scope),
        fields: (!result && itemsOfTuple(node, neighbours)) || fieldsOf(result, scope),
      }
    : { parameters, result: undefined, fields: [] };
}

const returnedBy = ({ body }: FunctionNode): Node[] =>
  descendants(body, ({ kind }) => kind !== 'function').flatMap((each) =>
    each.kind === 'jump' && each.word === 'return' && each.value ? [each.value] : [],
  );

/** Without a written type, a result is a tuple if the function or one whose result it passes on returns a list. */
function itemsOfTuple(node: FunctionNode, neighbours: readonly FunctionNode[]): string[] | undefined {
  const own = returnedBy(node);
  const passedOn = neighbours.filter(({ name }) =>
    own.some((value) => value.kind === 'call' && lastName(value.callee) === name),
  );
  const assigned = descendants(node.body).flatMap((each) =>
    each.kind === 'assign' &&
    own.some((value) => value.kind === 'name' && value.name === lastName(each.target))
      ? [each.value]
      : [],
  );
  const tuple = [...own, ...assigned, ...passedOn.flatMap(returnedBy)].find((value) => value.kind === 'list');
  return tuple?.items.map((_, i) => `[${i}]`);
}

function globalsOf({ members, isClass }: Owner, scope: TypeScope): DeclaredVariable[] {
  return members.flatMap((member): DeclaredVariable[] => {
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

const ALLOCATES = /^(?:vector|resize|assign|make|\w*Array|zeros)$/;

/** The expressions in a node that may be the length of an array. */
function lengthsIn(node: Node): readonly Node[] {
  if (node.kind === 'repeat') return node.count ? [node.count] : [];
  if (node.kind === 'binary') return node.operator === '*' && node.left.kind === 'list' ? [node.right] : [];
  if (node.kind === 'function')
    return (node.initializers ?? []).flatMap((each) => (each.kind === 'call' ? each.args : []));
  return node.kind === 'call' && ALLOCATES.test(lastName(node.callee))
    ? node.args.slice(0, lastName(node.callee) === 'make' ? 2 : 1)
    : [];
}

const fixedLengthsIn = (nodes: readonly Node[], source: Source): number[] =>
  nodes
    .flatMap((node) => descendants(node))
    .flatMap(lengthsIn)
    .flatMap((length) => constantOf(length, source) ?? []);

/** The value of an expression that has only numbers and the file's constants. */
export function constantOf(node: Node, source: Source): number | undefined {
  return ifReadable(() =>
    attempt(() => Number(readNotation(slice(source.code, node).replace(/\b(?:self|this)\./g, ''), source))),
  );
}
