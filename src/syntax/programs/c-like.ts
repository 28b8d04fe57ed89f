/** Parses the declarations of C, C++, Java and C#, where the type comes before the name. */
import type { Span } from '../input-error.ts';
import { type Head, parameter, parameterList, variables, withDimensions } from './c-variables.ts';
import {
  arrowBody,
  controlStatement,
  enumerators,
  expressionStatement,
  ignored,
  initialValue,
  lambda,
  nothing,
  returning,
} from './control.ts';
import { argumentList, braces } from './operands.ts';
import type { Parser } from './parser.ts';
import { lastName, nameAt, type Node, nodeAt, type NodeOf, spanOf, type TypeParameter } from './tree.ts';
import { afterAngles, typeParameters } from './types.ts';

const MODIFIERS = new Set(
  `static inline constexpr consteval friend virtual explicit extern mutable register thread_local public private
   protected internal final readonly override sealed abstract partial unsafe implicit`.split(/\s+/),
);

export function statement(p: Parser): Node {
  const head = readHead(p);
  if (p.take('typedef')) return typedef(p, head);
  if (p.is('using') && p.peek(2).text === '=') return aliasDeclaration(p, head);
  if (p.take('enum')) {
    p.take('class', 'struct');
    const name = p.is('{') ? '' : p.word().name;
    p.skipTo('{', ';');
    return enumerators(p, name);
  }
  if (p.is('using', 'static_assert') || (p.family === 'java' && p.is('import', 'package'))) return ignored(p);
  // Base classes are not read, and without one `super()` does nothing.
  if (p.family === 'java' && p.is('super') && p.peek(2).text === ')') return ignored(p);
  if (p.family === 'csharp' && p.peek(1).text === '{' && p.take('unchecked')) return p.block();
  return (
    classWithVariables(p, head) ??
    controlStatement(p, () => parameter(p)) ??
    declaration(p, head) ??
    expressionStatement(p)
  );
}

function readHead(p: Parser): Head {
  const first = p.peek();
  const modifiers: string[] = [];
  let parameters: TypeParameter[] = [];
  for (;;) {
    const isAttribute = p.is('[') && (p.family === 'csharp' || p.peek(1).text === '[');
    if (MODIFIERS.has(p.peek().text) || (p.is('const') && MODIFIERS.has(p.peek(1).text))) {
      modifiers.push(p.next().text);
      if (p.take(':')) p.inPrivate = modifiers.pop() !== 'public';
    } else if (p.take('template') || (p.family === 'java' && p.is('<'))) parameters = typeParameters(p);
    else if (isAttribute) p.skip();
    else if (p.take('@')) {
      p.word();
      if (p.is('(')) p.skip();
    } else if (p.take('#')) while (p.peek().indent === undefined && !p.is('')) p.next();
    else return { first, modifiers: [...modifiers, p.peek().text], typeParameters: parameters };
  }
}

function typedef(p: Parser, head: Head): Node {
  const declared = classDeclaration(p, head);
  const type = declared ? nameAt(declared, declared.name) : p.type();
  const { name } = p.word();
  const alias = p.node(head.first, 'alias', { name, typeParameters: [], type: withDimensions(p, type) });
  return withClass(p, declared, alias);
}

/** Parses `using S = T`, where T may also declare a struct. */
function aliasDeclaration(p: Parser, head: Head): Node {
  p.next();
  const { name } = p.word();
  p.next();
  const declared = p.attempt(() => classDeclaration(p, head));
  const type = declared ? nameAt(declared, declared.name) : p.type();
  return withClass(
    p,
    declared,
    p.node(head.first, 'alias', { name, typeParameters: head.typeParameters, type }),
  );
}

/** Joins an alias with the struct that is declared inside it, if there is one. */
function withClass(p: Parser, declared: NodeOf<'class'> | undefined, alias: NodeOf<'alias'>): Node {
  if (!declared) return alias;
  if (declared.name === '' || declared.name === alias.name) return { ...declared, name: alias.name };
  return p.node(alias, 'block', { items: [declared, alias], open: true });
}

/** In C++, variables may follow a struct, as in `struct S { … } zero, tree[100];`. */
function classWithVariables(p: Parser, head: Head): Node | undefined {
  const declared = classDeclaration(p, head);
  const isStruct = p.family === 'cpp' && declared?.form === 'struct' && declared.name !== '';
  if (!isStruct || p.peek().kind !== 'word') return declared;
  const items = p.attempt(() => variables(p, head, nameAt(p.peek(), declared.name)));
  return items ? p.node(head.first, 'block', { items: [declared, ...items], open: true }) : declared;
}

function classDeclaration(p: Parser, head: Head): NodeOf<'class'> | undefined {
  const keyword = p.peek().text;
  const isRecord = keyword === 'record' && p.family !== 'cpp' && p.peek(1).kind === 'word';
  if (!isRecord && !p.is('struct', 'class', 'interface', 'namespace')) return undefined;
  // C writes `struct S x` for a variable.
  if (
    p.family === 'cpp' &&
    p.peek(1).kind === 'word' &&
    p.peek(2).kind === 'word' &&
    p.peek(2).text !== 'final'
  )
    return undefined;
  p.next();
  const isStruct = p.take('struct') || keyword === 'struct' || p.family === 'cpp';
  const name = p.is('{') ? '' : p.word().name;
  const parameters = p.family === 'cpp' ? head.typeParameters : typeParameters(p);
  if (p.is('<')) throw p.unsupported('a template specialization');
  const fields = p.take('(') ? p.listTo(')', () => parameter(p)) : [];
  const bases: Node[] = [];
  if (p.take(':', 'extends') && p.family !== 'csharp') {
    p.take('public', 'private', 'protected');
    bases.push(p.type());
  }
  p.skipTo('{', ';');
  if (!isRecord && !p.is('{')) throw p.unexpected();
  const body = (): Node[] => (p.is('{') ? p.block(keyword === 'namespace' ? undefined : name).items : []);
  const members = [...fields, ...p.within({ inPrivate: p.family === 'cpp' && keyword === 'class' }, body)];
  const form = keyword === 'namespace' ? keyword : isStruct ? 'struct' : isRecord ? 'record' : 'class';
  return p.node(head.first, 'class', { name, typeParameters: parameters, bases, members, form });
}

function declaration(p: Parser, head: Head): Node | undefined {
  if (p.is('operator') || startsConstructor(p)) return functionDeclaration(p, head, undefined);
  const type = p.attempt(() => {
    const result = p.type();
    const isTuple = p.is('(') && p.family === 'csharp' && lastName(result) === 'var';
    const isBinding = p.is('[') && (result.kind === 'reference' || lastName(result) === 'auto');
    return p.peek().kind === 'word' || isTuple || isBinding ? result : undefined;
  });
  if (!type || (p.family === 'cpp' && p.is('and', 'or', 'xor'))) return undefined;
  if (startsFunction(p)) return functionDeclaration(p, head, type);
  if (head.typeParameters.length > 0 && p.peek(1).text === '=') return variableTemplate(p, head, type);
  const items = variables(p, head, type);
  return items.length === 1 ? items[0] : p.node(head.first, 'block', { items, open: true });
}

/** Whether `Tree(` starts here inside that class, or `Tree<T>::Tree(` outside it. */
function startsConstructor(p: Parser): boolean {
  if (p.className !== undefined) return p.is(p.className) && p.peek(1).text === '(';
  const { at } = p;
  const naming = p.attempt(() => functionName(p));
  const isCalled = p.is('(');
  p.at = at;
  return isCalled && naming?.owner !== undefined && naming.owner === naming.name;
}

/** A variable template such as `template <class T> T INF = …` becomes a function without parameters. */
function variableTemplate(p: Parser, head: Head, result: Node): Node {
  const word = p.word();
  p.expect('=');
  const naming = { name: word.name, nameSpan: spanOf(word), typeParameters: head.typeParameters };
  return lambda(p, head.first, { ...naming, parameters: [], result, body: returning(initialValue(p)) });
}

/** Tells a function `S f(…)` from a variable with constructor arguments, such as `vector<S> v(n);`. */
function startsFunction(p: Parser): boolean {
  const { at } = p;
  const isOperator = p.attempt(() => functionName(p))?.name.startsWith('operator');
  p.at += afterAngles(p) ?? 0;
  const hasBody = p.is('(') && (p.className !== undefined || ![';', ','].includes(p.peek(p.after()).text));
  p.at = at;
  return Boolean(isOperator) || hasBody;
}

function functionName(p: Parser): { name: string; nameSpan: Span; owner?: string } {
  let [word, owner]: [NodeOf<'name'>, string?] = [p.word(), undefined];
  for (let ahead = afterAngles(p) ?? 0; p.peek(ahead).text === '::'; ahead = afterAngles(p) ?? 0) {
    p.at += ahead + 1;
    [word, owner] = [p.word(), word.name];
  }
  if (word.name !== 'operator') return { name: word.name, nameSpan: spanOf(word), owner };
  let name = `operator${p.next().text}`;
  while (!p.is('(')) name += p.next().text;
  return { name, nameSpan: { start: word.start, end: p.peek(-1).end }, owner };
}

function functionDeclaration(p: Parser, head: Head, type: Node | undefined): Node {
  const naming = functionName(p);
  const generics = p.family === 'csharp' ? typeParameters(p) : head.typeParameters;
  let parameters: NodeOf<'declare'>[] = [];
  const signature = p.tolerate(
    () => {
      parameters = parameterList(p);
      return nothing(head.first);
    },
    () => p.skip(),
  );
  p.skipTo('{', ';', ':', '->', '=>', '=');
  const result = p.take('->') ? p.type() : type;
  const initializers: Node[] = [];
  if (p.take(':')) {
    do initializers.push(initializer(p));
    while (p.take(','));
  }
  const has = (...words: string[]): boolean => words.some((word) => head.modifiers.includes(word));
  const isMethod = (p.className ?? naming.owner) !== undefined && !has('static', 'friend');
  const prototype = {
    ...naming,
    parameters,
    receiver: isMethod ? { name: 'this' } : undefined,
    isPrivate: p.inPrivate || has('private', 'protected'),
  };
  if (!p.is('{', '=>')) return nodeAt(ignored(p), 'block', { items: [], prototype });
  const body = p.take('=>') ? arrowBody(p) : p.block();
  return p.node(head.first, 'function', {
    ...prototype,
    typeParameters: generics,
    result,
    initializers,
    body: signature.kind === 'unreadable' ? signature : body,
    isConstructor: naming.name === (naming.owner ?? p.className),
  });
}

function initializer(p: Parser): Node {
  const callee = p.type();
  if (p.is('{')) return braces(p, callee);
  p.expect('(');
  return p.node(callee, 'call', { callee, args: argumentList(p) });
}

export function special(p: Parser): Node | undefined {
  const first = p.peek();
  if (p.family === 'cpp') {
    if (!p.is('[')) return undefined;
    p.skip();
    const parameters = p.is('(') ? parameterList(p) : [];
    p.skipTo('->', '{', ';');
    return lambda(p, first, { parameters, result: p.take('->') ? p.type() : undefined, body: p.block() });
  }
  if (p.peek(p.after()).text !== (p.family === 'java' ? '->' : '=>')) return undefined;
  const one = (): NodeOf<'declare'> =>
    [',', ')', '->', '=>'].includes(p.peek(1).text)
      ? p.node(p.peek(), 'declare', { target: p.word() })
      : parameter(p);
  const parameters = p.take('(') ? p.listTo(')', one) : [one()];
  p.next();
  return lambda(p, first, { parameters, body: arrowBody(p) });
}
