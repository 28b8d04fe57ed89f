/** A C preprocessor that ignores `#include`. The tokens of an expanded macro get the position of the macro's use. */
import { InputError } from '../input-error.ts';
import { conditionHolds } from './macro-conditions.ts';
import type { Token } from './tokens.ts';

interface Macro {
  readonly parameters?: readonly string[];
  readonly body: readonly Token[];
}

/** `from` lists the macros that produced this token. They are not expanded again for it. */
type Pending = Token & { readonly from?: readonly string[] };

const MAX_EXPANDED_TOKENS = 500_000;

export function preprocess(tokens: readonly Token[]): Token[] {
  const macros = new Map<string, Macro>();
  /** For each open `#if`, this records whether the current branch is active, and whether any branch has been. */
  const branches: { active: boolean; taken: boolean }[] = [];
  const waiting: Pending[] = tokens.toReversed();
  const result: Token[] = [];
  let expanded = 0;

  const isActive = (): boolean => branches.every(({ active }) => active);
  const runDirective = ([directive = '', ...words]: string[], line: Token[]): void => {
    if (directive.startsWith('if')) branches.push({ active: false, taken: false });
    const branch = branches.at(-1);
    if (branch && /^(?:if|el)/.test(directive)) {
      branch.active = !branch.taken && conditionHolds(directive, words, macros);
      branch.taken ||= branch.active;
    } else if (directive === 'endif') branches.pop();
    else if (directive === 'undef' && isActive()) macros.delete(words[0]);
    else if (directive === 'define' && isActive()) macros.set(words[0], macroOf(line.slice(2)));
  };

  for (let token = waiting.pop(); token; token = waiting.pop()) {
    if (token.text === '#' && token.indent !== undefined) {
      const next = waiting.findLastIndex(({ indent }) => indent !== undefined);
      const line = waiting.splice(next + 1).toReversed();
      runDirective(
        line.map(({ text }) => text),
        line,
      );
    } else if (isActive()) {
      const macro = token.from?.includes(token.text) ? undefined : macros.get(token.text);
      if (macro && (!macro.parameters || waiting.at(-1)?.text === '(')) {
        const replacement = expand(token, macro, waiting);
        expanded += replacement.length + 1;
        if (expanded > MAX_EXPANDED_TOKENS)
          throw new InputError(
            'The macros of this file expand to too much code. Copy the code that you want to test to a smaller file.',
            token,
          );
        for (const each of replacement.toReversed()) waiting.push(each);
      } else result.push(token);
    }
  }
  return result;
}

function macroOf(tokens: Token[]): Macro {
  if (tokens.at(0)?.text !== '(' || !tokens[0].noSpaceBefore) return { body: tokens };
  const close = tokens.findIndex(({ text }) => text === ')');
  const parameters = tokens
    .slice(1, close)
    .filter(({ text }) => text !== ',')
    .map(({ text }) => (text === '...' ? '__VA_ARGS__' : text));
  return { parameters, body: tokens.slice(close + 1) };
}

/** Returns the tokens that replace one use of a macro. It removes the macro's arguments from `waiting`. */
function expand(use: Pending, { parameters, body }: Macro, waiting: Pending[]): Pending[] {
  const args: Pending[][] = [[]];
  let { end } = use;
  for (let depth = 0, token = parameters && waiting.pop(); token; token = waiting.pop()) {
    end = Math.max(end, token.end);
    if (token.text === '(' && depth++ === 0) continue;
    if (token.text === ')' && --depth === 0) break;
    const separates = token.text === ',' && depth === 1 && parameters?.[args.length - 1] !== '__VA_ARGS__';
    if (separates) args.push([]);
    else args[args.length - 1].push({ ...token, indent: undefined });
  }
  const from = [...(use.from ?? []), use.text];
  const result: Pending[] = [];
  for (const [i, token] of body.entries()) {
    if (token.text === '##') continue;
    const index = parameters?.indexOf(token.text) ?? -1;
    const pieces = index < 0 ? [{ ...token, start: use.start, end, from }] : (args[index] ?? []);
    const left = body[i - 1]?.text === '##' && pieces.length > 0 ? result.pop() : undefined;
    if (left) result.push({ ...left, text: left.text + pieces[0].text });
    for (const piece of pieces.slice(left ? 1 : 0)) result.push(piece);
  }
  return result;
}
