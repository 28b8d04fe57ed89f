/** Parses literals and names, with the calls, fields and indices that follow them. */
import type { Parser } from './parser.ts';
import { nameAt, type Node, nodeAt } from './tree.ts';
import { afterAngles, qualifiedType, startsBuiltInType, typeArguments } from './types.ts';

const AFTER_TYPE_ARGUMENTS = new Set(['(', '{', '::', ';', ',', ')', '}', '.', ':']);
const MAX_SUFFIXES = 100;

export function operand(p: Parser): Node {
  let result = p.grammar.special(p) ?? primary(p);
  for (let count = 0; count < MAX_SUFFIXES; count++) {
    const longer = withSuffix(p, result);
    if (!longer) return result;
    result = longer;
  }
  throw p.unexpected();
}

function primary(p: Parser): Node {
  const first = p.peek();
  if (first.kind === 'number' || first.kind === 'string')
    return p.node(first, first.kind, { text: p.next().text });
  if (p.take('(')) {
    const items = p.listTo(')', () => argument(p));
    const isGroup = items.length === 1 && p.peek(-2).text !== ',';
    if (isGroup) return { ...items[0], start: first.start, end: p.peek(-1).end };
    if (p.family === 'cpp' || p.family === 'script') return p.node(first, 'block', { items, tail: true });
    return p.node(first, 'list', { items, tuple: true });
  }
  if (p.take('[')) return p.node(first, 'list', { items: p.listTo(']', () => p.expression()), tuple: false });
  if (p.is('{')) return braces(p);
  if (p.family !== 'rust' && p.family !== 'python' && p.take('new')) return construction(p);
  if (p.family === 'rust' && p.is('<')) return qualifiedType(p);
  if (startsBuiltInType(p)) return p.type();
  if (p.peek(1).kind === 'word' && p.take('sizeof'))
    return p.node(first, 'call', { callee: nameAt(first, 'sizeof'), args: [p.nested(() => operand(p))] });
  p.take('::', 'typename');
  return p.node(first, 'name', segment(p));
}

function segment(p: Parser): { name: string; typeArgs?: Node[] } {
  const name = p.peek().kind === 'number' ? p.next().text : p.word().name;
  if (p.family === 'rust') {
    const isTurbofish = p.is('::') && p.peek(1).text === '<' && p.take('::');
    return { name, typeArgs: isTurbofish ? typeArguments(p) : undefined };
  }
  const ahead = p.family === 'python' || p.family === 'go' ? undefined : afterAngles(p);
  const hasArguments = ahead !== undefined && AFTER_TYPE_ARGUMENTS.has(p.peek(ahead).text);
  return { name, typeArgs: hasArguments ? p.attempt(() => typeArguments(p)) : undefined };
}

function withSuffix(p: Parser, object: Node): Node | undefined {
  const { family } = p;
  if (p.take('.', '::') || (family === 'cpp' && p.take('->'))) {
    p.take('template');
    return p.node(object, 'member', { object, ...segment(p) });
  }
  if (p.startsScriptLine()) return undefined;
  if (p.take('(')) return p.node(object, 'call', { callee: object, args: argumentList(p) });
  if (p.take('[')) {
    const items = p.listTo(']', () => subscript(p));
    const index = items.length === 1 ? items[0] : p.node(object, 'list', { items, tuple: true });
    return p.node(object, 'index', { object, index });
  }
  if (family !== 'python' && p.take('++', '--')) {
    const value = nodeAt(p.peek(-1), 'number', { text: '1' });
    return p.node(object, 'assign', {
      operator: p.peek(-1).text[0],
      target: object,
      value,
      isStep: true,
      givesOld: true,
    });
  }
  const isType = object.kind === 'name' || object.kind === 'member';
  const hasLiterals = family === 'cpp' || family === 'rust' || family === 'go';
  return isType && hasLiterals && !p.inHead && p.is('{') ? braces(p, object) : undefined;
}

function subscript(p: Parser): Node {
  const first = p.peek();
  const from = p.is(':') ? undefined : p.expression();
  if (from && !p.is(':')) return from;
  p.expect(':');
  return p.node(first, 'range', { from, to: p.is(']') ? undefined : p.expression(), inclusive: false });
}

/** Parses what follows the opening parenthesis of a call. */
export const argumentList = (p: Parser): Node[] => p.listTo(')', () => argument(p));

function argument(p: Parser): Node {
  const mark = p.family === 'python' ? '=' : p.family === 'csharp' ? ':' : undefined;
  const value = p.peek(1).text === mark ? named(p) : p.expression();
  return p.family === 'python' && p.is('for') ? comprehension(p, value) : value;
}

function named(p: Parser): Node {
  const key = p.next();
  p.next();
  return p.node(key, 'named', { name: key.text.replace(/["']/g, ''), value: p.expression() });
}

/** Parses Python's `value for target in source if filter`, starting at the `for`. */
export function comprehension(p: Parser, value: Node): Node {
  p.expect('for');
  const targets = p.listTo('in', () => p.grammar.sum(p));
  // The parser has already taken `in`, which is not a part of the targets.
  const span = { start: (targets.at(0) ?? value).start, end: p.peek(-2).end };
  const target = targets.length === 1 ? targets[0] : nodeAt(span, 'list', { items: targets, tuple: true });
  const source = p.grammar.sum(p);
  const filter = p.take('if') ? p.expression() : undefined;
  return p.node(value, 'comprehension', { value, target, source, filter });
}

export function braces(p: Parser, type?: Node): Node {
  const first = type ?? p.peek();
  p.expect('{');
  return p.node(first, 'braces', { type, items: p.listTo('}', () => entry(p)) });
}

function entry(p: Parser): Node {
  const first = p.peek();
  const { family } = p;
  if (family === 'cpp' && p.take('.')) return named(p);
  if (p.peek(1).text === (family === 'csharp' ? '=' : ':')) return named(p);
  if (family === 'rust' && p.take('..'))
    return p.node(first, 'spread', { value: p.is('}') ? nameAt(first, '_') : p.expression() });
  if (family === 'script' && first.kind === 'word' && p.peek(1).text === '(') {
    const method = p.within({ className: '' }, () => p.grammar.statement(p));
    return p.node(first, 'named', { name: first.text, value: method });
  }
  const value = p.expression();
  const isShorthand = value.kind === 'name' && (family === 'rust' || family === 'script');
  return isShorthand ? p.node(first, 'named', { name: value.name, value }) : value;
}

/** Parses what follows `new`. */
function construction(p: Parser): Node {
  const first = p.peek(-1);
  if (p.family === 'cpp') throw p.unsupported('“new”, which creates a pointer');
  // C# infers the type of `new(1, 2)` and `new[] { 1, 2 }` from the context.
  if (p.take('(')) return p.node(first, 'braces', { items: argumentList(p) });
  if (p.take('[') && p.take(']')) return p.node(first, 'list', { items: itemsInBraces(p), tuple: false });
  const type = p.type();
  const counts: (Node | undefined)[] = [];
  while (p.take('[')) counts.push(...(p.take(']') ? [undefined] : p.listTo(']', () => p.expression())));
  const full = counts.reduceRight<Node>((value, count) => p.node(first, 'repeat', { value, count }), type);
  const args = p.take('(') ? argumentList(p) : [];
  if (p.is('{') && p.family === 'java' && full.kind !== 'repeat') {
    const members = p.block('').items;
    return p.node(first, 'class', { name: '', typeParameters: [], bases: [], members, form: 'class' });
  }
  if (p.is('{') && args.length === 0) return { ...braces(p, full), start: first.start };
  return p.node(first, 'call', { callee: full, args });
}

function itemsInBraces(p: Parser): Node[] {
  p.expect('{');
  return p.listTo('}', () => p.expression());
}
