/** Parses the control statements that C-like languages share, and provides helpers for all the languages. */
import type { Span } from '../input-error.ts';
import type { Parser } from './parser.ts';
import { type Fields, type FunctionNode, type Node, nodeAt, type NodeOf } from './tree.ts';

export const nothing = (span: Span): Node => nodeAt(span, 'block', { items: [] });

/** Skips a statement that declares nothing that other code could use. */
export function ignored(p: Parser): Node {
  const first = p.peek();
  p.skipTo(';');
  return nothing(first);
}

/** Parses an `import` or a `use`. Only each `a as b` is kept, because library names are known without an import. */
export function renamings(p: Parser, first: Span): Node {
  const items: Node[] = [];
  while (!p.is(';', '')) {
    if (p.peek(1).text === 'as') {
      const type = p.word();
      p.next();
      items.push(p.node(type, 'alias', { name: p.word().name, typeParameters: [], type }));
    } else p.next();
  }
  return p.node(first, 'block', { items, open: true });
}

export const returning = (value: Node): Node => nodeAt(value, 'jump', { word: 'return', value });

export function assertion(span: Span, test: Node): Node {
  return nodeAt(span, 'if', { test, yes: nothing(span), no: nodeAt(span, 'jump', { word: 'throw' }) });
}

export function lambda(
  p: Parser,
  first: Span,
  fields: Pick<Fields<'function'>, 'parameters' | 'body'> & Partial<Fields<'function'>>,
): FunctionNode {
  const nameSpan = { start: first.start, end: first.end };
  return p.node(first, 'function', { name: '', nameSpan, typeParameters: [], ...fields });
}

/** Parses what follows the arrow of a lambda. If only a part of the expression can be read, the body is unreadable. */
export function arrowBody(p: Parser): Node {
  if (p.is('{')) return p.block();
  const hasEnded = (): boolean =>
    p.is(';', ',', ')', ']', '}', '') || (p.startsScriptLine() && p.peek().kind === 'word');
  return p.tolerate(
    () => {
      const value = p.expression();
      if (!hasEnded() && !p.startsScriptLine() && !p.is(':')) throw p.unexpected();
      return returning(value);
    },
    () => {
      do p.skip();
      while (!hasEnded());
    },
  );
}

/** Parses the initial value of a variable. If the value cannot be read, the variable is still declared. */
export const initialValue = (p: Parser, read: () => Node = () => p.expression()): Node =>
  p.family === 'script' ? read() : p.tolerate(read, () => p.skipTo(';'));

/** Parses `return`, `break`, `continue` or `throw`, but not the semicolon after it. */
export function jump(p: Parser, value: () => Node = () => p.expression()): Node | undefined {
  const first = p.peek();
  if (p.take('throw') || (p.family === 'python' && p.take('raise'))) {
    do p.skip();
    while (!p.is(';', '}', '') && p.peek(-1).text !== ';' && p.peek().indent === undefined);
    return p.node(first, 'jump', { word: 'throw' });
  }
  if (p.take('break', 'continue')) return p.node(first, 'jump', { word: first.text as 'break' | 'continue' });
  if (!p.take('return')) return undefined;
  return p.node(first, 'jump', { word: 'return', value: p.is(';', '}', ',') ? undefined : value() });
}

function condition(p: Parser): Node {
  p.expect('(');
  const test = p.expression();
  p.expect(')');
  return test;
}

/** `variable` reads the `int x` of `for (int x : xs)`. */
export function controlStatement(p: Parser, variable: () => NodeOf<'declare'>): Node | undefined {
  const first = p.peek();
  const body = (): Node => (p.take(';') ? nothing(first) : p.statement());
  if (p.is('{')) return p.block();
  if (p.take('switch')) return switchOn(p, condition(p));
  if (p.is('try', 'goto')) throw p.unsupported(`a “${first.text}” statement`);
  if (p.take('if')) {
    p.take('constexpr');
    const [test, yes] = [condition(p), body()];
    if (p.peek(1).text === 'else') p.take(';');
    return p.node(first, 'if', { test, yes, no: p.take('else') ? body() : undefined });
  }
  if (p.take('while')) return p.node(first, 'loop', { test: condition(p), body: body() });
  if (p.take('do')) {
    const repeated = body();
    p.expect('while');
    return p.node(first, 'loop', { body: repeated, test: condition(p), testsLast: true });
  }
  if (p.take('for', 'foreach')) return forLoop(p, variable, body);
  const simple = p.take('assert') ? assertion(first, p.expression()) : jump(p);
  if (simple && first.text === 'assert') p.skipTo(';');
  if (simple) p.endStatement();
  return simple;
}

/** Parses the body of a switch. In Go, a case does not fall through to the next one. */
export function switchOn(p: Parser, value: Node): Node {
  const items: Node[] = [];
  const cases: Fields<'switch'>['cases'] = [];
  p.expect('{');
  while (!p.take('}')) {
    const label = p.peek();
    if (p.take('case', 'default')) {
      if (p.family === 'go') items.push(nodeAt(label, 'jump', { word: 'break' }));
      const values = p.take(':') ? [undefined] : p.listTo(':', () => p.expression());
      cases.push(...values.map((each) => ({ value: each, position: items.length })));
    } else if (p.is('')) throw p.unexpected();
    else if (!p.take(';')) items.push(p.statement());
  }
  return p.node(value, 'switch', { value, items, cases });
}

/** Parses the braces of an enum. Its names become constants that count up from 0. */
export function enumerators(p: Parser, name: string): NodeOf<'class'> {
  const first = p.peek();
  let count = 0;
  p.expect('{');
  const members = p.listTo('}', () => {
    const target = p.word();
    if (p.take('=') && !p.take(String(count)))
      throw p.unsupported(`the enum “${name}”, whose values do not count up from 0`);
    const value = nodeAt(target, 'number', { text: String(count++) });
    return p.node(target, 'declare', { target, value, constant: true, isStatic: true });
  });
  return p.node(first, 'class', { name, typeParameters: [], bases: [], members, form: 'enum' });
}

function forLoop(p: Parser, variable: () => NodeOf<'declare'>, body: () => Node): Node {
  const first = p.peek(-1);
  p.expect('(');
  const target = p.attempt(() => {
    const declared = variable();
    return p.take(...(p.family === 'script' ? ['of'] : [':', 'in'])) ? declared : undefined;
  });
  if (target) {
    const source = p.expression();
    p.expect(')');
    return p.node(first, 'each', { target, source, body: body() });
  }
  const start = p.take(';') ? nothing(first) : p.statement();
  const test = p.is(';') ? undefined : p.expression();
  p.expect(';');
  const step = p.node(first, 'block', { items: p.listTo(')', () => p.expression()) });
  return p.node(first, 'block', { items: [start, p.node(first, 'loop', { test, step, body: body() })] });
}

/** Parses expressions that are separated by commas, and the end of the statement. */
export function expressionStatement(p: Parser): Node {
  const items = [p.expression()];
  while (p.take(',')) items.push(p.expression());
  p.endStatement();
  return items.length === 1 ? items[0] : p.node(items[0], 'block', { items, open: true });
}
