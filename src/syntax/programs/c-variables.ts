/** Parses the variables and the parameters of C, C++, Java and C#. */
import type { Span } from '../input-error.ts';
import { arrowBody, initialValue, lambda } from './control.ts';
import { argumentList, braces } from './operands.ts';
import type { Parser } from './parser.ts';
import { lastName, nameAt, type Node, type NodeOf, spanOf, type TypeParameter } from './tree.ts';

const CONSTANT = ['const', 'constexpr', 'final', 'readonly'];

/** What comes before a declaration: its modifiers, and the parameters of its `template <…>`. */
export interface Head {
  readonly first: Span;
  readonly modifiers: readonly string[];
  readonly typeParameters: TypeParameter[];
}

export function parameterList(p: Parser): NodeOf<'declare'>[] {
  p.expect('(');
  if (p.peek(1).text === ')') p.take('void');
  return p.listTo(')', () => parameter(p));
}

export function parameter(p: Parser): NodeOf<'declare'> {
  const first = p.peek();
  if (p.is('[')) p.skip();
  const isReference = p.family === 'csharp' && p.take('ref', 'out', 'in') && first.text !== 'in';
  const written = p.type();
  if (p.is('(') && ['*', '&'].includes(p.peek(1).text) && p.peek(4).text === '(')
    return functionPointer(p, first);
  if (p.family === 'java' && p.take('...'))
    return p.node(first, 'declare', { type: p.node(first, 'repeat', { value: written }), target: p.word() });
  if (p.family === 'cpp') p.take('...');
  const target = p.is(',', ')', '=') ? nameAt(first, '_') : variableName(p);
  const full = withDimensions(p, written);
  // C passes an array by reference.
  const isShared = isReference || (p.family === 'cpp' && full !== written);
  const type = isShared ? p.node(first, 'reference', { target: full, mutable: true }) : full;
  return p.node(first, 'declare', { target, type, value: p.take('=') ? p.expression() : undefined });
}

/** Parses what follows the result's type in `S (*op)(S, S)`. */
function functionPointer(p: Parser, first: Span): NodeOf<'declare'> {
  const target = nameAt(p.peek(2), p.peek(2).text);
  p.skip();
  p.skip();
  const value = p.take('=') ? p.expression() : undefined;
  return p.node(first, 'declare', { target, type: nameAt(first, 'function'), value });
}

function variableName(p: Parser): Node {
  const first = p.peek();
  if (!p.take('[', '(')) return p.word();
  const items = p.listTo(first.text === '[' ? ']' : ')', () => p.word());
  return p.node(first, 'list', { items, tuple: true });
}

export function withDimensions(p: Parser, type: Node): Node {
  if (!p.take('[')) return type;
  const [count] = p.listTo(']', () => p.expression());
  return p.node(type, 'repeat', { count, value: p.nested(() => withDimensions(p, type)) });
}

export function variables(p: Parser, head: Head, type: Node): Node[] {
  const items = [variable(p, head, type)];
  while (p.take(',')) items.push(variable(p, head, type.kind === 'reference' ? type.target : type));
  if (p.peek(-1).text !== '}') p.endStatement();
  return items;
}

function variable(p: Parser, { modifiers, first }: Head, common: Node): Node {
  const written = p.take('&') ? p.node(common, 'reference', { target: common, mutable: true }) : common;
  const target = variableName(p);
  const type = withDimensions(p, written);
  const isProperty = p.family === 'csharp' && p.is('{');
  if (isProperty && p.peek(2).text !== ';') throw p.unsupported('a property with a body');
  if (isProperty) p.skip();
  if (p.take('=>')) {
    const fields = { name: lastName(target), nameSpan: spanOf(target), receiver: { name: 'this' } };
    return lambda(p, first, { ...fields, parameters: [], result: type, body: arrowBody(p) });
  }
  let value: Node | undefined;
  if (p.take('=')) value = initialValue(p);
  else if (p.is('{')) value = initialValue(p, () => braces(p, type));
  else if (p.is('('))
    value = initialValue(p, () => {
      p.next();
      return p.node(type, 'call', { callee: type, args: argumentList(p) });
    });
  const constant = CONSTANT.some((word) => modifiers.includes(word));
  const isStatic = modifiers.includes('static') || (p.family === 'csharp' && modifiers.includes('const'));
  return p.node(first, 'declare', { target, type, value, constant, isStatic });
}
