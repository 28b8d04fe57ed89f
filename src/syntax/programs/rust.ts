/** Parses Rust's items, statements and patterns. */
import {
  assertion,
  enumerators,
  ignored,
  initialValue,
  jump,
  lambda,
  nothing,
  renamings,
  returning,
} from './control.ts';
import { argumentList } from './operands.ts';
import type { Parser } from './parser.ts';
import { nameAt, type Node, nodeAt, type NodeOf, spanOf } from './tree.ts';
import { typeParameters } from './types.ts';

const MAX_ARMS = 200;
const BLOCK_STARTS = ['{', 'if', 'match', 'while', 'loop', 'for', 'unsafe'];

/** Returns whether one of them was `pub`. */
function skipAttributes(p: Parser): boolean {
  let isPublic = false;
  while (p.take('#', 'pub') || (p.peek(1).text === 'fn' && p.take('const', 'unsafe'))) {
    isPublic ||= p.peek(-1).text === 'pub';
    p.take('!');
    if (p.is('[', '(')) p.skip();
  }
  return isPublic;
}

export function statement(p: Parser): Node {
  const isPublic = skipAttributes(p);
  const first = p.peek();
  if (p.is('extern')) return ignored(p);
  if (p.is('use')) return renamings(p, first);
  if (p.take('fn')) return definition(p, !isPublic);
  if (p.take('struct', 'enum', 'mod', 'trait')) return structure(p);
  if (p.take('impl')) {
    const parameters = typeParameters(p);
    const named = p.type();
    const [trait, target] = p.take('for') ? [named, p.type()] : [undefined, named];
    p.skipTo('{');
    return p.node(first, 'impl', { target, trait, typeParameters: parameters, members: p.block('').items });
  }
  if (p.take('type')) {
    const [{ name }, parameters] = [p.word(), typeParameters(p)];
    p.expect('=');
    return p.node(first, 'alias', { name, typeParameters: parameters, type: p.type() });
  }
  if (p.take('let', 'const', 'static')) {
    const constant = !p.is('mut');
    const target = pattern(p);
    const type = p.take(':') ? p.type() : undefined;
    const value = p.take('=') ? initialValue(p) : undefined;
    p.endStatement();
    return p.node(first, 'declare', { target, type, value, constant, isStatic: first.text !== 'let' });
  }
  const block = p.is(...BLOCK_STARTS) ? special(p) : undefined;
  if (block) return block;
  const result = p.expression();
  p.endStatement();
  return result;
}

function structure(p: Parser): Node {
  const first = p.peek(-1);
  const [{ name }, parameters] = [p.word(), typeParameters(p)];
  let index = 0;
  const field = (isNamed: boolean): Node => {
    skipAttributes(p);
    const target = isNamed ? p.word() : nameAt(p.peek(), String(index++));
    if (isNamed) p.expect(':');
    return p.node(target, 'declare', { target, type: p.type() });
  };
  let members = p.take('(') ? p.listTo(')', () => field(false)) : [];
  p.skipTo('{', ';');
  if (first.text === 'enum' && p.peek(1).text !== '}') return enumerators(p, name);
  if (first.text === 'mod' || first.text === 'trait') members = p.block().items;
  else if (p.take('{')) members = p.listTo('}', () => field(true));
  const form = first.text === 'mod' ? 'namespace' : first.text === 'trait' ? 'class' : 'struct';
  return p.node(first, 'class', { name, typeParameters: parameters, bases: [], members, form });
}

function definition(p: Parser, isPrivate: boolean): Node {
  const first = p.peek(-1);
  const [word, generics] = [p.word(), typeParameters(p)];
  p.expect('(');
  const receiver = p.attempt(() => {
    const copied = !p.take('&');
    const isMut = p.take('mut');
    if (!p.take('self')) return undefined;
    p.take(',');
    return { name: 'self', copied, mutable: isMut && !copied };
  });
  const parameters = p.listTo(')', () => parameter(p));
  const result = p.take('->') ? p.type() : undefined;
  p.skipTo('{', ';');
  if (p.is(';')) return nothing(first);
  const naming = { name: word.name, nameSpan: spanOf(word), typeParameters: generics, isPrivate };
  return lambda(p, first, { ...naming, receiver, parameters, result, body: returning(p.block()) });
}

function parameter(p: Parser): NodeOf<'declare'> {
  const target = pattern(p);
  return p.node(target, 'declare', { target, type: p.take(':') ? p.type() : undefined });
}

function pattern(p: Parser): Node {
  const first = p.peek();
  const inner = (): Node => p.nested(() => pattern(p));
  if (p.is('&') && p.peek(1).text === 'mut') throw p.unsupported('“&mut” in a pattern');
  if (p.take('&', '&&', 'mut')) return inner();
  if (p.take('(', '[')) {
    const items = p.listTo(first.text === '(' ? ')' : ']', inner);
    return items.length === 1 && first.text === '('
      ? items[0]
      : p.node(first, 'list', { items, tuple: true });
  }
  if (p.take('-')) return p.node(first, 'prefix', { operator: '-', operand: inner() });
  if (first.kind === 'number') return p.node(first, 'number', { text: p.next().text });
  let path: Node = p.word();
  while (p.take('::')) path = p.node(first, 'member', { object: path, name: p.word().name });
  if (p.take('(')) return p.node(first, 'call', { callee: path, args: p.listTo(')', inner) });
  if (!p.take('{')) return path;
  const field = (): Node[] => {
    if (p.take('..')) return [];
    p.take('mut');
    const key = p.word();
    return [p.node(key, 'named', { name: key.name, value: p.take(':') ? inner() : key })];
  };
  return p.node(first, 'braces', { type: path, items: p.listTo('}', field).flat() });
}

function head(p: Parser): Node {
  const first = p.peek();
  return p.within({ inHead: true }, () => {
    if (!p.take('let')) return p.expression();
    const target = pattern(p);
    p.expect('=');
    return p.node(first, 'matches', { pattern: target, value: p.expression() });
  });
}

export function special(p: Parser): Node | undefined {
  const first = p.peek();
  if (p.take('unsafe') || p.is('{')) return p.block();
  if (p.take('if')) {
    const [test, yes] = [head(p), p.block()];
    return p.node(first, 'if', { test, yes, no: p.take('else') ? p.nested(() => special(p)) : undefined });
  }
  if (p.take('match')) return match(p);
  if (p.take('loop')) return p.node(first, 'loop', { body: p.block() });
  if (p.take('while')) return p.node(first, 'loop', { test: head(p), body: p.block() });
  if (p.take('for')) {
    const target = pattern(p);
    p.expect('in');
    return p.node(first, 'each', { target, source: head(p), body: p.block() });
  }
  if (p.take('move') || p.is('|', '||')) {
    const parameters = p.next().text === '|' ? p.listTo('|', () => parameter(p)) : [];
    const result = p.take('->') ? p.type() : undefined;
    return lambda(p, first, { parameters, result, body: returning(p.expression()) });
  }
  if (p.is('[')) return array(p);
  return first.kind === 'word' && p.peek(1).text === '!' && !p.is('return') ? macro(p) : jump(p);
}

function array(p: Parser): Node {
  const first = p.next();
  const items = p.within({ inHead: false }, () => (p.is(']') ? [] : [p.expression()]));
  if (p.take(';'))
    return p.node(first, 'repeat', { value: items[0], count: p.listTo(']', () => p.expression())[0] });
  p.take(',');
  return p.node(first, 'list', { items: [...items, ...p.listTo(']', () => p.expression())], tuple: false });
}

function macro(p: Parser): Node {
  const word = p.word();
  p.next();
  if (word.name === 'vec') return array(p);
  if (/^(?:panic|unreachable|unimplemented|todo)$/.test(word.name)) {
    p.skip();
    return p.node(word, 'jump', { word: 'throw' });
  }
  p.expect('(');
  const args = argumentList(p);
  const [left, right] = args;
  const [isAssertion, relation] = /^(?:debug_)?assert(_eq|_ne)?$/.exec(word.name) ?? [];
  if (!isAssertion || args.length < (relation ? 2 : 1))
    return p.node(word, 'call', { callee: nameAt(word, `${word.name}!`), args });
  const operator = relation === '_eq' ? '==' : '!=';
  return assertion(word, relation ? p.node(word, 'binary', { operator, left, right }) : left);
}

/** A `match` becomes a chain of `if let` tests on one hidden variable. */
function match(p: Parser): Node {
  const first = p.peek(-1);
  const value = nameAt(first, 'the matched value');
  const start = p.node(first, 'declare', { target: value, value: head(p) });
  const arms: { test: Node; yes: Node }[] = [];
  p.expect('{');
  while (!p.take('}')) {
    const patterns = [pattern(p)];
    while (p.take('|')) patterns.push(pattern(p));
    const guard = p.take('if') ? p.expression() : undefined;
    p.expect('=>');
    const yes = p.is('{') ? p.block() : p.within({ inHead: false }, () => p.expression());
    p.take(',');
    for (const each of patterns) {
      const left = nodeAt(each, 'matches', { pattern: each, value });
      arms.push({ test: guard ? nodeAt(each, 'binary', { operator: '&&', left, right: guard }) : left, yes });
    }
  }
  if (arms.length > MAX_ARMS) throw p.unsupported(`a match of more than ${MAX_ARMS} patterns`);
  const otherwise: Node = nodeAt(first, 'jump', { word: 'throw' });
  const chain = arms.reduceRight<Node>((no, arm) => nodeAt(arm.test, 'if', { ...arm, no }), otherwise);
  return p.node(first, 'block', { items: [start, chain], tail: true });
}
