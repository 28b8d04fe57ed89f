/** Parses Python's statements. `withBraces` has already turned the indentation into braces. */
import { assertion, ignored, initialValue, jump, lambda, renamings, returning } from './control.ts';
import { commaList, listAssignment, loopTarget } from './expressions.ts';
import { argumentList, comprehension } from './operands.ts';
import type { Parser } from './parser.ts';
import { lastName, type Node, type NodeOf, spanOf } from './tree.ts';

export function statement(p: Parser): Node {
  const first = p.peek();
  const decorators: string[] = [];
  while (p.take('@')) {
    const decorator = p.expression();
    decorators.push(lastName(decorator.kind === 'call' ? decorator.callee : decorator));
    p.expect(';');
  }
  if (p.take('def')) return definition(p, decorators);
  if (p.take('class')) {
    const { name } = p.word();
    const written = p.take('(') ? argumentList(p) : [];
    const isRecord =
      decorators.includes('dataclass') || written.some((base) => lastName(base) === 'NamedTuple');
    const members = suite(p, name).items;
    const bases = written.filter(
      (base) => base.kind === 'name' && !/^(?:object|NamedTuple|ABC)$/.test(base.name),
    );
    const form = isRecord ? 'record' : 'class';
    return p.node(first, 'class', { name, typeParameters: [], bases, members, form });
  }
  if (p.take('if')) return branches(p);
  if (p.take('while')) return refuseElse(p, p.node(first, 'loop', { test: p.expression(), body: suite(p) }));
  if (p.take('for')) {
    const target = loopTarget(p);
    p.expect('in');
    return refuseElse(p, p.node(first, 'each', { target, source: commaList(p), body: suite(p) }));
  }
  if (p.is('try', 'with', 'global', 'nonlocal', 'del')) throw p.unsupported(`a “${first.text}” statement`);
  // Base classes are not read, and without one `super().__init__()` does nothing.
  if (p.is('super') && p.peek(4).text === '__init__' && p.peek(6).text === ')') return ignored(p);
  const simple = simpleStatement(p);
  if (!p.is(';', '}', '')) throw p.unexpected();
  return simple;
}

function refuseElse(p: Parser, loop: Node): Node {
  if (p.is('else')) throw p.unsupported('a loop with “else”');
  return loop;
}

function simpleStatement(p: Parser): Node {
  const first = p.peek();
  if (p.is('from', 'import')) return renamings(p, first);
  if (p.is('pass', '...') || (first.kind === 'string' && p.peek(1).text === ';')) return ignored(p);
  if (p.take('assert')) {
    const test = p.expression();
    p.skipTo(';');
    return assertion(first, test);
  }
  if (p.is('raise')) {
    p.skipTo(';');
    return p.node(first, 'jump', { word: 'throw' });
  }
  const leaving = jump(p, () => commaList(p));
  if (leaving) return leaving;
  const target = commaList(p);
  const type = p.take(':') ? p.type() : undefined;
  if (type && !p.is('=')) return p.node(first, 'declare', { target, type });
  if (!p.take('=')) return listAssignment(p, target);
  const value = initialValue(p, () => {
    const result = listAssignment(p, commaList(p));
    if (!p.is(';', '}', '')) throw p.unexpected();
    return result;
  });
  return p.node(first, 'assign', { operator: '', target, value });
}

function branches(p: Parser): Node {
  const first = p.peek(-1);
  const [test, yes] = [p.expression(), suite(p)];
  const no = p.take('elif') ? p.nested(() => branches(p)) : p.take('else') ? suite(p) : undefined;
  return p.node(first, 'if', { test, yes, no });
}

function suite(p: Parser, className?: string): NodeOf<'block'> {
  p.expect(':');
  if (p.is('{')) return p.block(className);
  const first = p.peek();
  const items: Node[] = [];
  // A semicolon that was inserted for the end of a line has no width.
  do items.push(p.within({ className }, () => p.statement()));
  while (p.take(';') && p.peek(-1).start < p.peek(-1).end && !p.take(';'));
  return p.node(first, 'block', { items });
}

function definition(p: Parser, decorators: readonly string[]): Node {
  const first = p.peek(-1);
  const word = p.word();
  p.expect('(');
  const all = p
    .listTo(')', () => (p.peek(1).text === ',' && p.take('*', '/') ? [] : [parameter(p, true)]))
    .flat();
  const result = p.take('->') ? p.type() : undefined;
  const isMethod = p.className !== undefined && !decorators.includes('staticmethod');
  // A class may be only a namespace for functions that have no `self`.
  const hasSelf = isMethod && (all.length !== 2 || /^(?:self|cls|this|_)$/.test(lastName(all[0].target)));
  const receiver = hasSelf && all.length > 0 ? { name: lastName(all[0].target) } : undefined;
  const isOperator = isMethod && word.name.startsWith('__') && all.length > 0;
  return lambda(p, first, {
    name: word.name,
    nameSpan: spanOf(word),
    parameters: all.slice(Number(isOperator || receiver !== undefined)),
    receiver: isOperator ? { name: lastName(all[0].target) } : receiver,
    result,
    body: suite(p),
    isConstructor: word.name === '__init__',
  });
}

function parameter(p: Parser, typed: boolean): NodeOf<'declare'> {
  const first = p.peek();
  const target = p.take('*', '**') ? p.node(first, 'spread', { value: p.word() }) : p.word();
  const type = typed && p.take(':') ? p.type() : undefined;
  return p.node(first, 'declare', { target, type, value: p.take('=') ? p.expression() : undefined });
}

export function special(p: Parser): Node | undefined {
  const first = p.peek();
  if (p.take('lambda')) {
    const parameters = p.listTo(':', () => parameter(p, false));
    return lambda(p, first, { parameters, body: returning(p.expression()) });
  }
  if (!p.take('[')) return undefined;
  const items = p.listTo(']', () => {
    const value = p.expression();
    return p.is('for') ? comprehension(p, value) : value;
  });
  const [only] = items;
  const isComprehension = items.length === 1 && only.kind === 'comprehension' && only.end === p.peek(-2).end;
  return isComprehension ? { ...only, isList: true } : p.node(first, 'list', { items, tuple: false });
}
