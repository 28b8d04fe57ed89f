/** Parses a definition with the parser of Python's expressions, and a few statements of its own. */
import { InputError } from '../syntax/input-error.ts';
import { languageOf } from '../syntax/languages/table.ts';
import { commaList, expression, listAssignment, loopTarget, sum } from '../syntax/programs/expressions.ts';
import { Parser } from '../syntax/programs/parser.ts';
import * as python from '../syntax/programs/python.ts';
import { isCloser, isOpener, type Token, tokenize } from '../syntax/programs/tokens.ts';
import { nameAt, type Node } from '../syntax/programs/tree.ts';
import { type } from '../syntax/programs/types.ts';
import { Source } from '../syntax/source/source.ts';
import { entryNamed } from './catalogue.ts';

/** `[l, r)` is parsed as a list of three items, and this name is the third. */
export const HALF_OPEN = '$halfOpen';
/** `print x` is parsed as a call of this name. */
export const PRINT = '$print';

export interface Parsed {
  readonly statements: readonly Node[];
  /** What follows `where`. */
  readonly condition?: Node;
}

export function parseDefinition(text: string): Parsed {
  const source = new Source(text, languageOf('python'));
  const tokens = withHalfOpenRanges(withLongNames(tokenize(source, 'python').map(withNameNot)));
  const special = (p: Parser): Node | undefined => (p.is('[') ? python.special(p) : undefined);
  const p = new Parser(source, 'python', { statement, special, expression, sum, type }, tokens);
  const statements = [statement(p)];
  while ((p.take(';') || p.peek(-1).text === ';') && !p.is('where', '')) statements.push(statement(p));
  const condition = p.take('where') ? p.expression() : undefined;
  if (!p.is('')) throw p.unexpected();
  return { statements, condition };
}

function statement(p: Parser): Node {
  const first = p.peek();
  if (p.take('print')) return p.node(first, 'call', { callee: nameAt(first, PRINT), args: [commaList(p)] });
  if (p.take('while')) return p.node(first, 'loop', { test: p.expression(), body: body(p) });
  if (p.take('if', 'elif')) {
    const [test, yes] = [p.expression(), body(p)];
    let no: Node | undefined;
    if (p.is('elif')) no = p.nested(() => statement(p));
    else if (p.take('else')) no = body(p);
    return p.node(first, 'if', { test, yes, no });
  }
  if (!p.take('for')) return listAssignment(p, commaList(p));
  const target = loopTarget(p);
  p.expect('in');
  return p.node(first, 'each', { target, source: p.expression(), body: body(p) });
}

/** The body of a `for`, a `while` or an `if` is the rest of its line, as in Python. */
function body(p: Parser): Node {
  p.expect(':');
  const first = p.peek();
  const items: Node[] = [];
  do items.push(p.nested(() => statement(p)));
  while (p.take(';') && p.peek().indent === undefined && !p.is('else', 'elif', 'where', ''));
  if (first.indent !== undefined && p.peek().indent === first.indent)
    throw new InputError(
      'A body is one line. Join this line to the one above it, or indent it less.',
      p.peek(),
    );
  return p.node(first, 'block', { items });
}

/** With no operand after it, `not` is the name of a variable. */
const withNameNot = (token: Token, i: number, all: readonly Token[]): Token =>
  token.text === 'not' && /^[\]),+]?$/.test(all.at(i + 1)?.text ?? '') ? { ...token, text: '$not' } : token;

/** Joins the tokens of a name such as `max-prefix`, which would otherwise be a subtraction. */
function withLongNames(tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    let [last, text] = [i, tokens[i].text];
    while (
      tokens[last + 1]?.text === '-' &&
      tokens[last + 1].noSpaceBefore &&
      tokens[last + 2]?.noSpaceBefore
    ) {
      last += 2;
      text += `-${tokens[last].text}`;
    }
    if (last > i && entryNamed(text)) {
      joined.push({ ...tokens[i], text, end: tokens[last].end });
      i = last;
    } else joined.push(tokens[i]);
  }
  return joined;
}

function withHalfOpenRanges(tokens: readonly Token[]): Token[] {
  const open: Token[] = [];
  const result = tokens.flatMap((token): Token[] => {
    if (isOpener(token)) open.push(token);
    if (!isCloser(token) || open.pop()?.text !== '[' || token.text !== ')') return [token];
    return [
      { ...token, text: ',' },
      { ...token, kind: 'word', text: HALF_OPEN },
      { ...token, text: ']' },
    ];
  });
  if (open.length > 0) throw new InputError('This bracket is not closed.', open[0]);
  return result;
}
