/** Parses the declarations of JavaScript and TypeScript. */
import type { Span } from '../input-error.ts';
import { arrowBody, controlStatement, expressionStatement, lambda } from './control.ts';
import { operand } from './operands.ts';
import type { Parser } from './parser.ts';
import { type FunctionNode, lastName, type Node, nodeAt, type NodeOf, spanOf } from './tree.ts';
import { afterAngles, typeParameters } from './types.ts';

const MODIFIERS = ['export', 'default', 'static', 'public', 'private', 'protected', 'readonly', 'override'];

function readModifiers(p: Parser): string[] {
  const modifiers: string[] = [];
  while (p.is(...MODIFIERS) && p.peek(1).kind === 'word') modifiers.push(p.next().text);
  return modifiers;
}

export function statement(p: Parser): Node {
  const first = p.peek();
  const modifiers = readModifiers(p);
  if (p.className !== undefined) return member(p, modifiers);
  if (p.take('function')) return definition(p);
  if (p.take('class')) return classDeclaration(p, first);
  if (p.take('const', 'let', 'var')) {
    const keyword = p.peek(-1).text;
    const flags = { constant: keyword === 'const', isVar: keyword === 'var' };
    const items = [{ ...variable(p), ...flags }];
    while (p.take(',')) items.push({ ...variable(p), ...flags });
    p.endStatement();
    return p.node(first, 'block', { items, open: true });
  }
  return controlStatement(p, () => (p.take('const', 'let', 'var'), variable(p))) ?? expressionStatement(p);
}

function classDeclaration(p: Parser, first: Span): Node {
  const name = p.is('{', 'extends') ? '' : p.word().name;
  const generics = typeParameters(p);
  const bases = p.take('extends') ? [p.type()] : [];
  p.skipTo('{');
  const members = p.block(name).items;
  return p.node(first, 'class', { name, typeParameters: generics, bases, members, form: 'class' });
}

function member(p: Parser, modifiers: readonly string[]): Node {
  const isStatic = modifiers.includes('static');
  if (!['(', '<'].includes(p.peek(1).text)) {
    const field = variable(p);
    p.endStatement();
    return { ...field, isStatic, constant: modifiers.includes('readonly') };
  }
  const method = definition(p);
  const isPrivate = modifiers.includes('private') || modifiers.includes('protected');
  return { ...method, receiver: { name: 'this' }, isConstructor: method.name === 'constructor', isPrivate };
}

function variable(p: Parser): NodeOf<'declare'> {
  const target = p.is('[', '{') ? operand(p) : p.word();
  p.take('?');
  const type = p.take(':') ? p.type() : undefined;
  return p.node(target, 'declare', { target, type, value: p.take('=') ? p.expression() : undefined });
}

function definition(p: Parser): FunctionNode {
  const first = p.peek();
  const word = p.is('(') ? undefined : p.word();
  typeParameters(p);
  p.expect('(');
  // TypeScript's `constructor(public sum: number)` also stores the parameter.
  const stores: Node[] = [];
  const parameters = p.listTo(')', () => {
    const isField = readModifiers(p).length > 0;
    const declared = variable(p);
    const object = nodeAt(declared, 'name', { name: 'this' });
    const target = nodeAt(declared, 'member', { object, name: lastName(declared.target) });
    if (isField) stores.push(nodeAt(declared, 'assign', { operator: '', target, value: declared.target }));
    return declared;
  });
  const result = p.take(':') ? p.type() : undefined;
  const block = p.block();
  const body = { ...block, items: [...stores, ...block.items] };
  return lambda(p, first, {
    name: lastName(word),
    nameSpan: spanOf(word ?? first),
    parameters,
    result,
    body,
  });
}

export function special(p: Parser): Node | undefined {
  const first = p.peek();
  if (p.take('function')) return definition(p);
  if (p.take('class')) return classDeclaration(p, first);
  const opener = afterAngles(p) ?? 0;
  const following = p.peek(p.after(opener)).text;
  if (following !== '=>' && !(following === ':' && p.peek(opener).text === '(')) return undefined;
  const signature = p.attempt(() => {
    p.at += opener;
    const parameters = p.take('(') ? p.listTo(')', () => variable(p)) : [variable(p)];
    const result = p.take(':') ? p.type() : undefined;
    return p.take('=>') ? { parameters, result } : undefined;
  });
  return signature && lambda(p, first, { ...signature, body: arrowBody(p) });
}
