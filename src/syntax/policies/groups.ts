import type { Span } from '../input-error.ts';
import { lineStart } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { indentedBlock } from './body.ts';
import type { FunctionGroup, UserFunction } from './function.ts';

type Owner = Span & { readonly name: string };

const OWNER_NAME =
  /\b(?:for|class|struct|namespace|object|impl(?:<.*?>)?|mod|const|let|var)\s+(\w+)(?![^]*\b(?:for|class|struct)\s)|(\w+)\s*(?::?=|:)[^=]*$/;

/** Sorts functions by the class, object or Go receiver that they belong to. The rest belong to the file. */
export function groupFunctions(source: Source, functions: readonly UserFunction[]): FunctionGroup[] {
  const classes = Array.from(source.code.matchAll(/\bclass (\w+)[^\n{]{0,200}:/g), (match): Owner => {
    const { end } = indentedBlock(source.code, match.index, match.index + match[0].length);
    return { name: match[1], start: match.index, end };
  });
  const groups = new Map<string, FunctionGroup>();
  for (const each of functions) {
    const at = each.nameSpan.start;
    const byIndent =
      source.language.functionKeyword === 'def' &&
      classes.findLast(({ start, end }) => start < at && at < end);
    const receiver = /^func \((?:\w+ )?\*?(\w+)/.exec(source.code.slice(lineStart(source.code, at), at))?.[1];
    const loose = { name: receiver ?? '', start: lineStart(source.code, at), end: each.end };
    const owner = bracesAround(source, at) ?? (byIndent || loose);
    const key = owner === loose ? loose.name : `${owner.start}`;
    const earlier = groups.get(key);
    groups.set(key, {
      ...owner,
      start: earlier?.start ?? owner.start,
      functions: [...(earlier?.functions ?? []), each],
    });
  }
  return [...groups.values()];
}

function bracesAround({ code, brackets }: Source, at: number): Owner | undefined {
  let owner: Owner | undefined;
  for (let group = brackets.next(0); group && group.open < at;) {
    const holds = at < group.close;
    if (holds && code[group.open] === '{') {
      const head =
        /[^;{}]*$/.exec(code.slice(Math.max(group.open - 200, 0), group.open))?.[0].trimStart() ?? '';
      const [, declared, assigned] = OWNER_NAME.exec(head) ?? [];
      owner = { name: declared ?? assigned ?? '', start: group.open - head.length, end: group.close + 1 };
    }
    group = brackets.next(holds ? group.open + 1 : group.close);
  }
  return owner;
}
