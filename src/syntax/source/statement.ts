/** Reads backwards from a value to the declaration that it belongs to. */
import type { Language } from '../languages/language.ts';
import { lineStart, matchAt, trimmedEnd } from './scanning.ts';

/** The search goes back at most this many characters, so that a file of many arrays is read in linear time. */
const LONGEST_HEAD = 300;

/** Matches `=`, `:=`, and R's `<-` and `<<-`, but not a comparison or `=>`. */
export const ASSIGNMENT = /:=|<<?-|(?<![=!<>])=(?![=>])/g;

/** Where the statement or argument starts that holds the offset `at`. */
export function headStart(code: string, at: number, language: Language): number {
  let [brackets, angles] = [0, 0];
  const limit = Math.max(at - LONGEST_HEAD, 0);
  for (let i = at - 1; i >= limit; i--) {
    const char = code[i];
    if (
      char === '}' &&
      /\w\{\w+$/.test(code.slice(Math.max(i - 24, 0), i)) &&
      !language.lists.includes('{')
    ) {
      i = code.lastIndexOf('{', i); // Julia's Vector{Int32}
    } else if (char === '{' || char === '}') return i + 1;
    else if (char === ')' || char === ']') brackets++;
    else if (char === '(' || char === '[') {
      if (brackets > 0) brackets--;
      else if (!language.wrappers || !matchAt(language.wrappers, code, i)) return i + 1;
    } else if (brackets > 0) continue;
    else if (char === '>' && !'=-'.includes(code[i - 1])) angles++;
    else if (char === '<' && angles > 0) angles--;
    else if (char === ';' || (char === ',' && angles === 0)) return i + 1;
    else if (char === '\n' && !continuesLine(code, i, at, limit)) return i + 1;
  }
  return limit;
}

function continuesLine(code: string, lineBreak: number, at: number, limit: number): boolean {
  const end = trimmedEnd(code, limit, lineBreak);
  if (/(?:[=(\\]|<-)$/.test(code.slice(Math.max(end - 2, 0), end))) return true;
  return /^\s*(?:=|\{$)/.test(code.slice(lineBreak, at + 1));
}

/** For `b` in `const int a = 1, b = 2`, returns `const int a`, whose keywords and type apply to both names. */
export function leaderOf(code: string, start: number): string {
  if (code[start - 1] !== ',') return '';
  const recent = code.slice(Math.max(start - 10 * LONGEST_HEAD, 0), start);
  const line = recent.slice(Math.max(lineStart(recent, recent.length), recent.lastIndexOf(';') + 1));
  const isArgument = (line.match(/[([{]/g)?.length ?? 0) > (line.match(/[)\]}]/g)?.length ?? 0);
  if (isArgument) return '';
  return /^[\w\s:<>]{1,200}(?=[[={])/.exec(line)?.[0] ?? '';
}

/** The variable that the left side of an assignment names. */
export function assignedName(target: string): string | undefined {
  const afterKeyword = /\b(?:var|let|val|local)\s+(?:mut\s+)?([\p{L}_$][\p{L}\w$]*)/u.exec(target);
  if (afterKeyword) return afterKeyword[1];
  // Remove a type (`: int`, or Julia's `::Vector{Int}`) and sizes (`[3]`), so that the name is last.
  const bare = target.replace(/(?<!:):(?!:).*|(?<=^\s*\w+)::\w+(?:\{.*\})?\s*$|\[[^\]]*\]/gs, '').trimEnd();
  return /[\p{L}_$@][\p{L}\w$.]*$/u.exec(bare.slice(-80))?.[0];
}
