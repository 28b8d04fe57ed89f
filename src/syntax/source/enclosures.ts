import type { Span } from '../input-error.ts';
import type { Enclosure, Language } from '../languages/language.ts';

const TYPOGRAPHIC = [
  ...Array.from('−–', (minus) => [minus, '-']),
  ...Array.from('\ufeff\u00a0\u2003\u3000\u200b', (space) => [space, ' ']),
];

export interface Enclosed extends Span {
  readonly enclosure: Enclosure;
  /** Where the content ends: before the closing mark, if there is one. */
  readonly contentEnd: number;
}

/** Every comment and string, in order. An unclosed one runs to the end of its line or of the text. O(n). */
export function* enclosed(text: string, { enclosures }: Language): Generator<Enclosed> {
  if (enclosures.length === 0) return;
  const opener = new RegExp(enclosures.map(({ open }) => `(${open.source})`).join('|'), 'g');
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const found = match;
    const enclosure = enclosures[enclosures.findIndex((_, i) => found[i + 1] !== undefined)];
    const [contentEnd, end] = findEnd(text, opener.lastIndex, match[0], enclosure);
    yield { enclosure, start: match.index, contentEnd, end };
    opener.lastIndex = end;
  }
}

function findEnd(text: string, from: number, opener: string, enclosure: Enclosure): [number, number] {
  const close = typeof enclosure.close === 'function' ? enclosure.close(opener) : enclosure.close;
  if (close === undefined) return [from, from];
  let depth = 1;
  for (let at = from; at < text.length; at++) {
    const char = text[at];
    if (char === '\n' && enclosure.endsWithLine) return [at, at];
    if (char === '\\' && enclosure.escapes) at++;
    else if (char === close[0] && text.startsWith(close, at)) {
      if (--depth === 0) return [at, at + close.length];
      at += close.length - 1;
    } else if (enclosure.nests && text.startsWith(opener, at)) {
      depth++;
      at += opener.length - 1;
    }
  }
  return [text.length, text.length];
}

/**
 * Hides everything that could be mistaken for code, and keeps all offsets. Comments become spaces, strings become
 * "___", and typographic minus signs and spaces become ASCII ones.
 */
export function mask(text: string, language: Language): string {
  const pieces: string[] = [];
  let copied = 0;
  for (const { enclosure, start, end } of enclosed(text, language)) {
    pieces.push(text.slice(copied, start), blank(text.slice(start, end), enclosure));
    copied = end;
  }
  const code = pieces.length === 0 ? text : pieces.join('') + text.slice(copied);
  return TYPOGRAPHIC.reduce((result, [fancy, plain]) => result.replaceAll(fancy, plain), code);
}

function blank(piece: string, { kind, joinsLines }: Enclosure): string {
  if (kind === 'string') return `"${'_'.repeat(Math.max(piece.length - 2, 0))}"`.slice(0, piece.length);
  if (joinsLines || !piece.includes('\n')) return ' '.repeat(piece.length);
  return piece.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));
}
