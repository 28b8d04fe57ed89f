/** Finds the classes of a file. */
import { escapeRegExp } from '../../syntax/languages/patterns.ts';
import { indentedBlock } from '../../syntax/source/indentation.ts';
import { lineStart } from '../../syntax/source/scanning.ts';
import type { Source } from '../../syntax/source/source.ts';
import type { Declaration, DriverLanguage } from './class-info.ts';
import { bracedMethods, functionAt, parametersOf, pythonMethods } from './methods.ts';

type Unscoped = Omit<Declaration, 'scopes'>;

const BRACED =
  /(?:\b(?<variable>[\w$]+)(?<!exports)\s*=\s*class\b[\w$\s]{0,80}|\b(?<keyword>class|struct|namespace)\s+(?<name>[\w$]+(?:::\w+)*)\s*(?:<(?<generics>[^{};]{1,200}?)>\s*)?(?:(?::|extends\b|implements\b|final\b)[^{};()]{0,200})?)\{/g;
const LONGEST_HEAD = 400;

/** Returns the classes of the source. A namespace is listed as a class without methods. */
export function declarationsIn(source: Source, language: DriverLanguage): Declaration[] {
  const found =
    language === 'python'
      ? pythonClasses(source)
      : [...bracedClasses(source, language), ...prototypeClasses(source)];
  return found.map((each) => ({
    ...each,
    scopes: found.filter(({ start, end }) => start < each.start && each.end <= end).map(({ name }) => name),
  }));
}

function pythonClasses(source: Source): Unscoped[] {
  return Array.from(source.code.matchAll(/\bclass[ \t]+(\w+)/g), ({ 0: header, 1: name, index }) => {
    const block = indentedBlock(source.code, index, index + header.length);
    return {
      name,
      start: index,
      end: block.end,
      head: '',
      typeParameters: [],
      methods: pythonMethods(source, block),
    };
  });
}

function bracedClasses(source: Source, language: DriverLanguage): Unscoped[] {
  const { code, brackets } = source;
  return Array.from(code.matchAll(BRACED)).flatMap(({ 0: header, groups = {}, index }) => {
    const body = brackets.next(index + header.length - 1);
    if (!body) return [];
    const name = groups.name ?? groups.variable;
    const before = code.slice(Math.max(index - LONGEST_HEAD, 0), index);
    const template = /\btemplate\s*<([^;{}]*)>\s*$/.exec(before);
    const head =
      template?.[0] ??
      /[^;{}]*$/.exec(code.slice(lineStart(code, index), index).slice(-LONGEST_HEAD))?.[0] ??
      '';
    const isOpen = language !== 'cpp' || groups.keyword === 'struct';
    return {
      name,
      start: index - head.length,
      end: body.close + 1,
      head,
      typeParameters: parametersOf(template?.[1] ?? groups.generics ?? '', 'cpp'),
      methods: groups.keyword === 'namespace' ? [] : bracedMethods(source, language, name, body, isOpen),
    };
  });
}

/** Finds classes in JavaScript's older style, which LeetCode uses: `Name.prototype.method = function`. */
function prototypeClasses(source: Source): Unscoped[] {
  const members = Array.from(
    source.code.matchAll(/(?<![\w$])([\w$]+)\.prototype\.([\w$]+)\s*=\s*function\b/g),
  );
  return Array.from(new Set(members.map((member) => member[1]))).flatMap((name) => {
    const word = escapeRegExp(name);
    const start = source.code.search(
      new RegExp(`function\\s+${word}\\s*\\(|(?:var|let|const)\\s+${word}\\s*=\\s*function\\b`),
    );
    if (start < 0) return [];
    const functions = [
      functionAt(source, start, 'constructor', true),
      ...members
        .filter((member) => member[1] === name)
        .map((member) => functionAt(source, member.index, member[2], false)),
    ].filter((each) => each !== undefined);
    const end = Math.max(start, ...functions.map((each) => each[1]));
    return { name, start, end, head: '', typeParameters: [], methods: functions.map(([method]) => method) };
  });
}
