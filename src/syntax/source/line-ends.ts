/** Finds the line ends where a comment can be added. Unlike `mask`, it understands nested strings and markup. */
import type { Enclosure, Language, Region } from '../languages/language.ts';
import { escapeRegExp } from '../languages/patterns.ts';
import { CONTINUATION, ESCAPE } from '../languages/regions.ts';
import { lineEnd, trimmedEnd } from './scanning.ts';

/** Matches code that ends with a value, such as `x`, `f()`, `1.` or `i++`. A `/` or `<` after it is an operator. */
const ENDS_WITH_VALUE = /(?:[\w$)\]}"'`\u0080-\uffff]|[^.]\.|\+\+|--|[\w)\]]!)$/;
const ENDS_WITH_KEYWORD = /(?<![\w$.])(?:return|yield|await|default|case|else|do|in|of|typeof|void|throw)$/;

/** The patterns that are searched for inside one region. */
interface Mode {
  readonly region: Region;
  readonly inner: readonly Region[];
  /** Captures, in this order: the region's end, its own opener, each of `inner`, and a line break. */
  readonly next: RegExp;
}

/** The offset of each line break, and of the text's end, after which a comment line changes nothing. */
export function* freeLineEnds(text: string, language: Language): Generator<number> {
  const modeOf = modesOf(language);
  const stack = [{ mode: modeOf(PROGRAM, ''), start: 0 }];
  const commentStarts = new Map<number, number>();
  let heredocs: { start: number; end: number } | undefined;
  for (let at = 0; ;) {
    const { mode, start } = stack[stack.length - 1];
    mode.next.lastIndex = at;
    const match = mode.next.exec(text);
    if (!match) break;
    if (heredocs && match.index >= heredocs.start) {
      [at, heredocs] = [Math.max(at, heredocs.end), undefined];
      continue;
    }
    at = mode.next.lastIndex;
    const group = match.findIndex((captured, i) => i > 0 && captured !== undefined);
    const region: Region | undefined = mode.inner[group - 3];
    if (group === 1) {
      if (mode.region.isComment) commentStarts.set(trimmedEnd(text, start, at), start);
      stack.pop();
    } else if (group === 2) stack.push({ mode, start: match.index });
    else if (!region) {
      if (mode.region.allowsComments) yield match.index;
    } else if (region.isValue && followsValue(text, match.index, commentStarts)) at = match.index + 1;
    else if (region.needs && !text.includes(region.needs(match[0]), at)) continue;
    else if (region.isHeredoc) {
      const close = new RegExp(closeOf(region, match[0]), 'g');
      close.lastIndex = heredocs?.end ?? at;
      if (close.test(text)) heredocs = { start: lineEnd(text, at), end: close.lastIndex };
    } else if (region.close) stack.push({ mode: modeOf(region, match[0]), start: match.index });
  }
  if (stack.length === 1) yield text.length;
}

const PROGRAM: Region = { open: /^/, holdsCode: true, allowsComments: true };

/** A pattern that never matches. */
const NOTHING = '(?!)';

const closeOf = ({ close }: Region, opener: string): string =>
  typeof close === 'function' ? close(opener) : (close?.source ?? NOTHING);

function modesOf({ regions = [], enclosures }: Language): (region: Region, opener: string) => Mode {
  const code = [...regions, ...enclosures.map(asRegion), CONTINUATION];
  const known = new Map<Region, Map<string, Mode>>();
  return (region, opener) => {
    const byOpener = known.get(region) ?? new Map<string, Mode>();
    let mode = byOpener.get(opener);
    if (!mode) {
      const inner = region.holdsCode ? code : (region.inner ?? []);
      const own = [closeOf(region, opener), region.reopen?.(opener) ?? NOTHING];
      const patterns = [...own, ...inner.map(({ open }) => open.source), '\n'];
      mode = { region, inner, next: new RegExp(patterns.map((pattern) => `(${pattern})`).join('|'), 'g') };
      known.set(region, byOpener.set(opener, mode));
    }
    return mode;
  };
}

function asRegion({ kind, open, close, escapes, endsWithLine, nests }: Enclosure): Region {
  if (close === undefined) return { open };
  const isComment = kind === 'comment';
  if (isComment && endsWithLine) return { open, close: /(?=\n)|$/, isComment };
  // An unclosed string may have been read wrongly, so its line break is not treated as a safe place.
  const orLineBreak = endsWithLine ? '|\n' : '';
  return {
    open,
    close: (opener) => escapeRegExp(typeof close === 'string' ? close : close(opener)) + orLineBreak,
    reopen: nests ? escapeRegExp : undefined,
    inner: escapes ? [ESCAPE] : [],
    isComment,
  };
}

/** `commentStarts` gives the start of each earlier comment by its end. */
function followsValue(text: string, at: number, commentStarts: ReadonlyMap<number, number>): boolean {
  let end = at;
  for (let from: number | undefined = at; from !== undefined; from = commentStarts.get(end)) {
    end = trimmedEnd(text, 0, from);
  }
  const before = text.slice(Math.max(end - 12, 0), end);
  return ENDS_WITH_VALUE.test(before) && !ENDS_WITH_KEYWORD.test(before);
}
