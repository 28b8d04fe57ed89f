/** Parses types, and the lists of type arguments and type parameters. */
import type { Parser } from './parser.ts';
import { nameAt, type Node, type TypeParameter } from './tree.ts';

const C_WORDS = ['unsigned', 'signed', 'long', 'short', 'int', 'char', 'double', '__int128'];
const QUALIFIERS = ['const', 'volatile', 'typename', 'struct', 'final', 'readonly', 'dyn', 'impl'];
const NOT_TYPES = new Set('return else new delete throw case goto await yield operator sizeof'.split(' '));
const NOT_IN_TYPE_ARGUMENTS = new Set([';', '{', '}', '&&', '||', '==', '!=', '<=', ')', ']', '']);
const MAX_TYPE_ARGUMENT_TOKENS = 400;

export const startsBuiltInType = (p: Parser): boolean => p.family === 'cpp' && p.is(...C_WORDS);

export function type(p: Parser): Node {
  const first = p.peek();
  if (p.family === 'python') return p.expression();
  let constant = false;
  while (p.take(...QUALIFIERS)) constant ||= p.peek(-1).text === 'const';
  let result = prefixedType(p) ?? namedType(p);
  for (;;) {
    if (p.family === 'cpp' && p.take('const')) constant = true;
    else if (p.family === 'cpp' && p.take('&', '&&'))
      result = p.node(first, 'reference', { target: result, mutable: !constant && p.peek(-1).text === '&' });
    else if (p.family === 'cpp' && p.take('*'))
      result = p.node(first, 'prefix', { operator: '*', operand: result });
    else if (p.is('[') && p.peek(1).text === ']' && p.family !== 'go') {
      p.skip();
      result = p.node(first, 'repeat', { value: result });
    } else if (p.family === 'script' && p.is('|') && !/^(?:null|undefined)$/.test(p.peek(1).text)) {
      p.next();
      result = p.node(first, 'name', { name: 'Union', typeArgs: [result, p.type()] });
    } else if (takesNull(p)) result = p.node(first, 'name', { name: 'Nullable', typeArgs: [result] });
    else return result;
  }
}

/** Takes the suffix of C#'s `T?` or TypeScript's `T | null`, and returns whether there was one. */
function takesNull(p: Parser): boolean {
  if (p.family === 'csharp') return Boolean(p.peek().noSpaceBefore) && p.take('?');
  return p.family === 'script' && p.take('|') && p.take('null', 'undefined');
}

function prefixedType(p: Parser): Node | undefined {
  const first = p.peek();
  const { family } = p;
  if ((family === 'rust' && p.take('&')) || (family === 'go' && p.take('*'))) {
    if (p.take("'")) p.next();
    const mutable = family === 'go' || p.take('mut');
    return p.node(first, 'reference', { mutable, target: p.type() });
  }
  if ((family === 'rust' || family === 'csharp') && p.take('('))
    return p.node(first, 'list', { items: p.listTo(')', () => tupleItem(p)), tuple: true });
  if (family === 'rust' && p.peek(1).text === '(' && p.take('fn', 'Fn', 'FnMut')) {
    p.skip();
    if (p.take('->')) p.type();
    return p.node(first, 'name', { name: first.text });
  }
  if (family === 'script' && p.is('(') && p.peek(p.after()).text === '=>') {
    p.at += p.after() + 1;
    p.type();
    return p.node(first, 'name', { name: 'function' });
  }
  if (family === 'script' && p.take('['))
    return p.node(first, 'list', { items: p.listTo(']', () => p.type()), tuple: true });
  if ((family === 'script' && p.is('{')) || (family === 'go' && p.take('func', 'map', 'interface'))) {
    p.skip();
    if (family === 'go' && !p.is(',', ')', ';', '{', '=', '}')) p.type();
    return p.node(first, 'name', { name: family === 'go' ? first.text : 'object' });
  }
  if (family === 'go' && p.take('[')) {
    const count = p.is(']') || p.take('...') ? undefined : p.expression();
    p.expect(']');
    return p.node(first, 'repeat', { count, value: p.type() });
  }
  if (family !== 'rust' || !p.take('[')) return undefined;
  const value = p.type();
  const count = p.take(';') ? p.expression() : undefined;
  p.expect(']');
  return p.node(first, 'repeat', { value, count });
}

function tupleItem(p: Parser): Node {
  const value = p.type();
  return p.peek().kind === 'word' ? p.node(value, 'named', { name: p.word().name, value }) : value;
}

/** Parses Rust's `<T as Trait>`, which means T. */
export function qualifiedType(p: Parser): Node {
  p.expect('<');
  const result = p.type();
  if (p.take('as')) p.type();
  p.expect('>');
  return result;
}

function namedType(p: Parser): Node {
  const first = p.peek();
  if (startsBuiltInType(p)) {
    const words: string[] = [];
    while (p.is(...C_WORDS)) words.push(p.next().text);
    return p.node(first, 'name', { name: words.join(' ') });
  }
  if (NOT_TYPES.has(first.text)) throw p.unexpected();
  if (p.take('decltype')) {
    p.expect('(');
    const args = p.listTo(')', () => p.expression());
    return p.node(first, 'call', { callee: nameAt(first, 'decltype'), args });
  }
  p.take('::');
  const isQualified = p.family === 'rust' && p.is('<');
  let result = isQualified ? qualifiedType(p) : p.node(first, 'name', segment(p));
  const separator = p.family === 'cpp' || p.family === 'rust' ? '::' : '.';
  while (p.is(separator) && p.peek(1).kind === 'word') {
    p.next();
    result = p.node(first, 'member', { object: result, ...segment(p) });
  }
  return result;
}

function segment(p: Parser): { name: string; typeArgs?: Node[] } {
  const { name } = p.word();
  if (p.family === 'go') return { name, typeArgs: p.take('[') ? p.listTo(']', () => p.type()) : undefined };
  if (p.is('::') && p.peek(1).text === '<') p.next();
  return { name, typeArgs: afterAngles(p) ? typeArguments(p) : undefined };
}

/** Returns the offset of the token after `<…>`, or undefined if no list of type arguments can start here. */
export function afterAngles(p: Parser): number | undefined {
  if (!p.is('<')) return undefined;
  let inLambda = false;
  for (let [ahead, depth] = [0, 0]; ahead < MAX_TYPE_ARGUMENT_TOKENS; ahead = p.after(ahead)) {
    const { text } = p.peek(ahead);
    inLambda ||= text === '[' && p.peek(ahead - 1).text === ',';
    if (NOT_IN_TYPE_ARGUMENTS.has(text) && !(text === '{' && inLambda)) break;
    if (text === '<') depth++;
    else if (text === '>' && --depth === 0) return ahead + 1;
  }
  return undefined;
}

export function typeArguments(p: Parser): Node[] {
  p.expect('<');
  return p.listTo('>', () => {
    const asType = p.attempt(() => {
      const result = p.type();
      // This skips the parameters of a function type, as in function<S(S, S)>.
      if (p.is('(')) p.skip();
      return p.is(',', '>') ? result : undefined;
    });
    return asType ?? p.nested(() => p.grammar.sum(p));
  });
}

/** Parses `<class T, int N = 2>`, `<T: Copy>` or `[T any]`, if such a list starts here. */
export function typeParameters(p: Parser): TypeParameter[] {
  const [opener, closer] = p.family === 'go' ? '[]' : '<>';
  return p.take(opener) ? p.listTo(closer, () => typeParameter(p, closer)) : [];
}

function typeParameter(p: Parser, closer: string): TypeParameter {
  p.take("'");
  const isValue = p.family === 'cpp' ? !p.take('class', 'typename') : p.take('const');
  const valueType = isValue && p.family === 'cpp' ? p.attempt(() => p.type()) : undefined;
  // A pointer to a function is written S (*op)(S, S).
  const nameToken = p.is('(') ? p.peek(2) : p.peek(Number(p.is('...')));
  let fallback: Node | undefined;
  for (let depth = 0; depth > 0 || !p.is(',', closer);) {
    if (p.is('', ';', '{')) throw p.unexpected();
    if (depth === 0 && p.take('=')) fallback = p.attempt(() => (isValue ? p.grammar.sum(p) : p.type()));
    else {
      depth += Number(p.is('<')) - Number(p.is('>'));
      p.skip();
    }
  }
  return { name: nameToken.kind === 'word' ? nameToken.text : '', type: valueType, fallback };
}
