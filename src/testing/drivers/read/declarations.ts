/** Collects the classes, functions and variables of a file from its syntax tree. */
import type { Span } from '../../../syntax/input-error.ts';
import {
  descendants,
  type FunctionNode,
  lastName,
  type Node,
  nodeAt,
  type NodeOf,
  pathOf,
  type TypeParameter,
  withoutReference,
} from '../../../syntax/programs/tree.ts';
import { flattened } from './value-types.ts';

/** A class, a namespace or the file, with the functions that belong to it. Those may be written outside it. */
export interface Owner extends Span {
  readonly name: string;
  readonly isClass: boolean;
  readonly scopes: readonly string[];
  readonly typeParameters: readonly TypeParameter[];
  readonly bases: readonly string[];
  readonly members: readonly Node[];
  readonly functions: FunctionNode[];
}

/** The file itself comes first. */
export function ownersIn(root: NodeOf<'block'>): Owner[] {
  const owners: Owner[] = [];
  const add = (node: Span, members: readonly Node[], facts: Partial<Owner>): void => {
    const { start, end } = node;
    const owner = {
      start,
      end,
      name: '',
      isClass: true,
      scopes: [],
      typeParameters: [],
      bases: [],
      ...facts,
    };
    const own = flattened(members).map(withGivenName);
    const functions = own.filter((each) => each.kind === 'function').filter((each) => !each.owner);
    owners.push({ ...owner, members: own, functions });
    const scopes = [...owner.scopes, owner.name].filter(Boolean);
    for (const member of own) {
      // In Go, any named type can have methods.
      if (member.kind === 'alias')
        add(member, [], { name: member.name, scopes, typeParameters: member.typeParameters });
      if (member.kind !== 'class' || member.form === 'enum') continue;
      const { name, typeParameters, bases, form } = member;
      add(member, member.members, {
        name,
        scopes,
        typeParameters,
        bases: bases.map(lastName),
        isClass: form !== 'namespace',
      });
    }
  };
  add(root, root.items, { isClass: false });
  for (const member of owners.flatMap(({ members }) => members)) attach(member, owners);
  for (const owner of owners) inherit(owner, owners);
  return owners;
}

/** JavaScript can name a function or a class by assigning it. */
function withGivenName(node: Node): Node {
  if (node.kind !== 'declare' && node.kind !== 'assign') return node;
  const { value, target } = node;
  if (value?.kind !== 'function' && value?.kind !== 'class') return node;
  const [first, second, third] = pathOf(target)?.split('.') ?? [];
  if (value.kind === 'function' && second === 'prototype' && third)
    return { ...value, name: third, owner: first, receiver: { name: 'this' } };
  return { ...value, name: pathOf(target) ?? value.name };
}

/** Gives a class the methods that are written outside it. */
function attach(member: Node, owners: Owner[]): void {
  const named = (name: string): Owner | undefined =>
    owners.find((each) => each.isClass && each.name === name);
  if (member.kind === 'impl') {
    const functions = member.members.filter((each) => each.kind === 'function');
    named(lastName(withoutReference(member.target)))?.functions.push(
      ...functions.map((each) => (member.trait ? { ...each, isPrivate: false } : each)),
    );
  }
  if (member.kind !== 'function' || !member.owner) return;
  const owner = named(member.owner) ?? prototypeClass(member.owner, owners);
  owner?.functions.push(withPrototype(member, owner));
}

/** In JavaScript's older style, a class is a function whose prototype has methods. */
function prototypeClass(name: string, owners: Owner[]): Owner | undefined {
  const { functions } = owners[0];
  const at = functions.findIndex((each) => each.name === name);
  if (at < 0) return undefined;
  const [node] = functions.splice(at, 1);
  const constructor = { ...node, isConstructor: true };
  const owner = {
    ...owners[0],
    start: node.start,
    end: node.end,
    name,
    isClass: true,
    members: [],
    functions: [constructor],
  };
  owners.push(owner);
  return owner;
}

/** C++ writes the access and the default arguments of a method only in its class. */
function withPrototype(method: FunctionNode, { members }: Owner): FunctionNode {
  const prototype = members
    .flatMap((each) => (each.kind === 'block' && each.prototype) || [])
    .find(({ name, parameters }) => name === method.name && parameters.length === method.parameters.length);
  if (!prototype) return method;
  const parameters = method.parameters.map((each, i) =>
    nodeAt(each, 'declare', { ...each, value: prototype.parameters[i].value }),
  );
  return {
    ...method,
    parameters,
    typeParameters: [],
    isPrivate: prototype.isPrivate,
    receiver: prototype.receiver,
  };
}

function inherit({ bases, functions }: Owner, owners: readonly Owner[]): void {
  const inherited = owners.filter(({ name }) => bases.includes(name)).flatMap((each) => each.functions);
  const isKept = ({ name, isConstructor }: FunctionNode): boolean =>
    !functions.some((own) => own.name === name) &&
    (!isConstructor || /^(?:__init__|constructor)$/.test(name));
  functions.push(...inherited.filter(isKept));
}

/** The aliases and the classes of the whole file, by their names. */
export function typesIn(root: Node): { aliases: Map<string, Node>; classes: Map<string, NodeOf<'class'>> } {
  const all = descendants(root, ({ kind }) => kind !== 'function');
  return {
    aliases: new Map(all.flatMap((node) => (node.kind === 'alias' ? [[node.name, node.type] as const] : []))),
    classes: new Map(all.flatMap((node) => (node.kind === 'class' ? [[node.name, node] as const] : []))),
  };
}
