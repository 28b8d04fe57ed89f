import type { Span } from '../input-error.ts';
import type { ScalarType } from '../languages/language.ts';
import { PLAIN } from '../languages/neutral.ts';
import {
  lineStart,
  matchAt,
  skipSpace,
  slice,
  splitOutsideBrackets,
  trim,
  trimmedEnd,
} from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { assignedName, ASSIGNMENT, headStart, leaderOf } from '../source/statement.ts';
import { inside, type Literal } from './literals.ts';

/** What the text around a literal says about it. */
export interface Declaration {
  /** Where its statement starts. */
  readonly start: number;
  readonly name?: string;
  readonly type?: ScalarType;
  /**
   * The declared size of each dimension, in languages that fill arrays with zeros. A size that is not written is an
   * empty span.
   */
  readonly sizes: readonly Span[];
  /** True for `std::array<int, 2>{{1, 2}}`, where the inner braces are not a dimension. */
  readonly hasExtraBraces: boolean;
  /** The length that a console or a debugger printed before it. */
  readonly printedLength?: number;
}

/** Matches the length in `Array(3)`, `of length 3`, `size=3` or `len: 3`. */
const PRINTED_LENGTH = /(?:^\s*\w*\((?=\d+\))|\bof length |\bsize ?= ?|\blen: ?)(\d+)/;
/** Captures `int, 1 << 4` in `std::array<int, 1 << 4>`. */
const STD_ARRAY = /^[^<]*\barray\s*<([^<>]*(?:<<[^<>]*)?)>/d;
/** Captures `a, b` in `a, b = …` or `local a, b = …`. */
const PARALLEL_TARGETS = /^\s*(?:(?:local|var) +)?([\w.]+(?:, ?[\w.]+)+) *:?=(?!=)/;
/**
 * After code such as `x ==`, `x in` or `() =>`, a literal is compared, searched, looped over or returned, so it has no
 * name.
 */
export const NOT_AN_ASSIGNMENT = /[=!]=|=>|\b(?:in|of|range|lambda)\s(?! *:?=)|\b(?:const|let|var) +[[(]/;
/** Captures `int32` in `, dtype=np.int32)` or `, 'int32')`. */
const DTYPE = /[^()[\]]{0,60}?,\s*(?:dtype\s*=\s*)?(?:\w+\.)?["']?(\w+)["']?\s*[,)]/y;

export function declarationOf(source: Source, literal: Literal): Declaration {
  const { code, language } = source;
  const start = skipSpace(code, headStart(code, literal.start, language), literal.start);
  const head = { start, end: literal.start };
  return {
    start,
    name: NOT_AN_ASSIGNMENT.test(slice(code, head)) ? undefined : nameAmongTargets(source, head),
    type: typeOf(source, head, literal),
    sizes: language.zeroFills ? sizesIn(source, head) : [],
    hasExtraBraces: STD_ARRAY.test(code.slice(start, literal.start)),
    printedLength: language === PLAIN ? printedLengthBefore(code, literal.start) : undefined,
  };
}

function printedLengthBefore(code: string, at: number): number | undefined {
  const recent = code.slice(Math.max(at - 80, 0), at);
  const match = PRINTED_LENGTH.exec(recent.slice(lineStart(recent, recent.length)));
  return match ? Number(match[1]) : undefined;
}

/** In `a, b = [1], [2]`, each value has the name at its own position. In `a, b = [1, 2]`, the list has none. */
function nameAmongTargets(source: Source, head: Span): string | undefined {
  const { code, brackets } = source;
  const recent = code.slice(Math.max(head.end - 300, 0), head.end);
  const line = recent.slice(lineStart(recent, recent.length));
  const targets = PARALLEL_TARGETS.exec(line);
  const [group] = targets ? brackets.around(head.start) : [];
  if (!targets || (group && code[group.open] === '(')) return nameIn(source, head);
  const rest = { start: head.end - line.length + targets[0].length, end: code.length };
  const values: Span[] = [];
  for (const value of splitOutsideBrackets(code, rest, ',;\n')) {
    values.push(trim(code, value));
    if (code[value.end] !== ',') break;
  }
  const names = targets[1].split(/, ?/);
  const index = values.findIndex(
    ({ start, end }) => head.start <= start && start <= head.end && head.end < end,
  );
  return values.length === names.length && index >= 0 ? names[index] : undefined;
}

function nameIn({ code, text, types }: Source, { start, end }: Span): string | undefined {
  const head = code.slice(start, end);
  const assignment = head.search(ASSIGNMENT);
  if (assignment >= 0) return assignedName(head.slice(0, assignment));
  // The name may be a key, as in `"a": [1]` or `a: [1]`.
  const key = /^("_*"|[\p{L}\w$]+)\s*:(?!:)/u.exec(head);
  if (key) return text.slice(start, start + key[1].length).replace(/^["']|["']$/g, '');
  // C++ needs no `=`: vector<int> v{…}, int a[]{…}, v.assign(…)
  const direct = /[\w>]\s*(?<!\w)([A-Za-z_]\w*)\s*(?:\[[^\]]*\]\s*)*\(?$|^([\w.]+)\.assign$/.exec(head);
  if (!direct || /^(?:return|new)\b/.test(head)) return undefined;
  const name = direct[1] ?? direct[2];
  const isDeclaration =
    direct[2] !== undefined || types.mentionedIn(head) !== undefined || head.includes('<');
  return isDeclaration && !types.named(name) ? name : undefined;
}

function typeOf(source: Source, { start, end }: Span, literal: Literal): ScalarType | undefined {
  const { code, text, language, types } = source;
  const head = code.slice(start, end);
  const [piece] = literal.pieces;
  if (language.listAlgebra) {
    // Python's annotations convert nothing; NumPy's dtype does.
    const isCall = piece.kind === 'fill' && code[end] === '(';
    const from = isCall ? (typeof piece.value === 'number' ? piece.count : piece.value).end : literal.end;
    const dtype = /(?:array\(|zeros|ones|full)\s*$/.test(head) ? matchAt(DTYPE, text, from)?.[1] : undefined;
    return dtype === undefined ? undefined : types.named(dtype === 'int' ? 'int64' : dtype);
  }
  if (language.dynamic) {
    // Only a constructor converts: an annotation such as number[] does not.
    const type = types.mentionedIn(head.slice(head.lastIndexOf('=') + 1));
    return type?.width || type?.single || type?.name.startsWith('Float') ? type : undefined;
  }
  const withoutSizes = language.zeroFills ? head.replace(/\[[^\]]*\]/g, ' ') : head;
  const inFill = piece.kind === 'fill' ? (matchAt(/\(\[\](\w+)/y, code, end)?.[1] ?? '') : '';
  const leader = leaderOf(code, headStart(code, end, language));
  return types.mentionedIn(`${leader} ; ${withoutSizes} ; ${inFill}`) ?? suffixType(source, piece.start);
}

/** In Rust, the suffix of one value gives the type of the whole array, as in `[1u8, 2, 3]`. */
function suffixType({ code, language, types }: Source, open: number): ScalarType | undefined {
  const suffix = language.infersLiterals && matchAt(/\[\s*-?\d[\d_]*([iuf]\d+|[iu]size)\b/y, code, open)?.[1];
  return suffix ? types.named(suffix) : undefined;
}

function sizesIn({ code, brackets }: Source, head: Span): Span[] {
  const template = STD_ARRAY.exec(code.slice(head.start, head.end))?.indices?.[1];
  if (template) {
    const parameters = { start: head.start + template[0], end: head.start + template[1] };
    return [...splitOutsideBrackets(code, parameters, ',')].slice(1, 2);
  }
  const assignment = code.slice(head.start, head.end).search(ASSIGNMENT);
  const groupsIn = (from: number, to: number): Span[] =>
    [...brackets.within(from, to)]
      .filter(({ open }) => code[open] === '[')
      .map((group) => trim(code, inside(group)))
      .map((size) => (code.startsWith('...', size.start) ? { start: size.start, end: size.start } : size));
  if (assignment < 0) return groupsIn(head.start, head.end);
  const afterAssignment = groupsIn(head.start + assignment, head.end);
  if (afterAssignment.length > 0) return afterAssignment;
  // In `rows[2] = {1}` the brackets are a subscript: a declaration has a type before the name.
  const followsComma = code[trimmedEnd(code, 0, head.start) - 1] === ',';
  const declares = followsComma || /^[^[]*[\w>*]\s+\w/.test(code.slice(head.start, head.start + assignment));
  return declares ? groupsIn(head.start, head.start + assignment) : [];
}
