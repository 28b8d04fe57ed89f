/** Code inside other text: in a comment, a string or a Markdown fence. Its offsets stay those of the whole text. */
import { MARKER } from '../checks/markers.ts';
import type { Span } from '../input-error.ts';
import { PLAIN, UNKNOWN } from '../languages/neutral.ts';
import { lookUp } from '../languages/scalar-types.ts';
import { languageOf } from '../languages/table.ts';
import { type Enclosed, enclosed } from '../source/enclosures.ts';
import { matchAt, slice } from '../source/scanning.ts';
import { Source } from '../source/source.ts';
import { withPlainMarks } from './data-marks.ts';
import { hasNumbers, literalAtCursor } from './find-literal.ts';

/**
 * Matches the first or last line of a fenced code block. It may be in a quotation or a list item, and its language may
 * be in braces.
 */
const FENCE = /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}|~{3,})[ \t]*\{?\.?([\w+#]*)[^`\n]*$/gm;
/** Matches the start of a string or a comment, such as `f"`, `r#"`, `//` or `#`. */
const OPENING_MARK = /[A-Za-z@$]{0,3}#*["'`]+|[^\w\s[({]+/y;
/** The prompts of a doctest, and the stars down the side of a block comment. */
const MARGIN = /^[ \t]*(?:>>>|\.\.\.(?= )|\*(?= ))/gm;
/** Matches `>>>`, and `...` if the line before it also has a prompt. */
const PROMPT = /^[ \t]*>>>|(?<=^[ \t]*(?:>>>|\.\.\.) .*\r?\n)[ \t]*\.\.\.(?= )/gm;
const QUOTATION_MARGIN = /^[ \t>]+/gm;
const FENCE_NAMES: Readonly<Record<string, string>> = {
  'c#': 'csharp',
  'c++': 'cpp',
  cc: 'cpp',
  cs: 'csharp',
  cxx: 'cpp',
  golang: 'go',
  jl: 'julia',
  js: 'javascript',
  jsx: 'javascript',
  kt: 'kotlin',
  py: 'python',
  pycon: 'python',
  python3: 'python',
  rb: 'ruby',
  rs: 'rust',
  ts: 'typescript',
  tsx: 'typescript',
};

const blank = (text: string): string => text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));

const contentOf = (text: string, { start, contentEnd }: Enclosed): Span => ({
  start: Math.min(start + (matchAt(OPENING_MARK, text, start)?.[0].length ?? 1), contentEnd),
  end: contentEnd,
});

/** Whether a list goes on from one line comment to the one below it. */
function continues(text: string, above: Enclosed, below: Enclosed): boolean {
  const areNeighbours =
    below.enclosure.kind === 'comment' &&
    above.enclosure === below.enclosure &&
    /^\n[ \t]*$/.test(text.slice(above.contentEnd, below.start));
  if (!areNeighbours) return false;
  const [first, second] = [above, below].map((each) => slice(text, contentOf(text, each)).trim());
  return (/[,[({]$/.test(first) || /^[,\])}]/.test(second)) && !(first + second).includes(MARKER);
}

/** The string or comment that holds the cursor, with the line comments that belong to it. */
function enclosuresAt({ text, language }: Source, cursor: number): Enclosed[] {
  let run: Enclosed[] = [];
  for (const each of enclosed(text, language)) {
    const last = run.at(-1);
    if (last && continues(text, last, each)) run.push(each);
    else if (each.start < cursor) run = [each];
    else break;
  }
  return cursor <= (run.at(-1)?.contentEnd ?? -1) ? run : [];
}

function hasListAt(source: Source, cursor: number): boolean {
  const literal = literalAtCursor(source, cursor);
  return (
    literal !== undefined && literal.start <= cursor && cursor <= literal.end && hasNumbers(source, literal)
  );
}

/**
 * Returns the content of the comment or string at the cursor. A check comment is skipped, because its brackets are
 * ranges.
 */
export function enclosedAt(outer: Source, cursor: number): Source | undefined {
  const { text, language } = outer;
  const spans = enclosuresAt(outer, cursor).map((each) => contentOf(text, each));
  const content = spans
    .map((span, i) => blank(text.slice(spans[i - 1]?.end ?? span.start, span.start)) + slice(text, span))
    .join('')
    .replace(MARGIN, blank);
  if (spans.length === 0 || content.includes(MARKER)) return undefined;
  const placed = blank(text.slice(0, spans[0].start)) + content;
  // The file's constants and type aliases count as well as the content's own.
  const code = new Source(placed, language, new Source(`${outer.home.code}\n${content}`, language));
  if (hasListAt(code, cursor)) return code;
  // A problem statement writes [1, 2] also in a language that has no such lists.
  const prose = new Source(withPlainMarks(placed), PLAIN);
  return hasListAt(prose, cursor) ? prose : code;
}

/** The content of the Markdown fence that holds a span. It is plain data unless the fence names a known language. */
export function fenceAround(text: string, { start, end }: Span): Source | undefined {
  const fences = text.matchAll(FENCE);
  for (const opening of fences) {
    const body = { start: opening.index + opening[0].length, end: text.length };
    if (body.start > start) break;
    for (let next = fences.next(); !next.done; next = fences.next()) {
      if (!next.value[1].startsWith(opening[1]) || next.value[2] !== '') continue;
      body.end = next.value.index;
      break;
    }
    if (end > body.end) continue;
    const name = opening[2].toLowerCase();
    const language = languageOf(lookUp(FENCE_NAMES, name) ?? name);
    const content = /^\s*>/.test(opening[0])
      ? slice(text, body).replace(QUOTATION_MARGIN, blank)
      : slice(text, body);
    const placed = blank(text.slice(0, body.start)) + content.replace(PROMPT, blank);
    const isData = language === PLAIN || language === UNKNOWN;
    return isData ? new Source(withPlainMarks(placed), PLAIN) : new Source(placed, language);
  }
  return undefined;
}
