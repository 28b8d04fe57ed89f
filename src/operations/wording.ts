/** Writes the entries of the catalogue as statements, and says in words what a statement does. */
import { escapeRegExp } from '../syntax/languages/patterns.ts';
import { type CatalogueEntry, has, isQuery, QUERIES, UPDATES } from './catalogue.ts';

/**
 * Writes a use of an entry. `range` has its brackets. An update that is one short assignment is written as that
 * assignment, such as `[l, r] = min(a, x)`.
 */
export function statementOf(
  entry: CatalogueEntry,
  range = '[l, r]',
  args: readonly string[] = entry.operands,
): string {
  const right = /^\[l, r\] ([^;]*)$/.exec(entry.definition)?.[1];
  if (right === undefined || /\b(?:l|r|where)\b/.test(right)) return callOf(entry, range, args);
  return `${range} ${right.replace(/\b[a-z]+\b/g, (word) => args[entry.operands.indexOf(word)] ?? word)}`;
}

export const callOf = ({ name }: CatalogueEntry, range: string, args: readonly string[]): string =>
  name + range + (args.length > 0 ? `(${args.join(', ')})` : '');

/** A sentence without its subject, such as “adds d to each of a[l, r]”. */
export function entryInWords(
  entry: CatalogueEntry,
  range = '[l, r]',
  args: readonly string[] = entry.operands,
): string {
  const whole = `a${range}`;
  const parts: Record<string, string> = {
    ...Object.fromEntries(entry.operands.map((name, i) => [name, args[i]])),
    whole,
    range: isQuery(entry) || !range.includes(',') ? whole : `each of ${whole}`,
  };
  return (
    (isQuery(entry) ? 'prints ' : '') + entry.inWords.replace(/\{(\w+)\}/g, (_, name: string) => parts[name])
  );
}

/** The usual range of an entry, for a list of the catalogue. */
export const exampleRange = (entry: CatalogueEntry): string => (has(entry, 'one index') ? '[i]' : '[l, r]');

/** A use of an entry, with the texts of its parts. */
export interface WrittenUse {
  readonly entry: CatalogueEntry;
  readonly range: string;
  readonly args: readonly string[];
}

let patterns: { entry: CatalogueEntry; pattern: RegExp }[] | undefined;

/** Returns the entry that a statement is, if it has one of the forms that this file writes. */
export function useWrittenAs(statement: string): WrittenUse | undefined {
  patterns ??= [...QUERIES, ...UPDATES].flatMap((entry) =>
    [callOf, statementOf].map((write) => {
      const form = escapeRegExp(
        write(
          entry,
          '§',
          entry.operands.map(() => '¶'),
        ),
      );
      const source = form
        .replace('§', String.raw`(\[[^\][()]*[\])])`)
        .replaceAll('¶', write === callOf ? '([^,()]+)' : String.raw`((?!a\b|index\b)-?\w+)`)
        .replaceAll(' ', String.raw`\s*`);
      return { entry, pattern: new RegExp(`^(?:print\\s+)?${source}$`) };
    }),
  );
  for (const { entry, pattern } of patterns) {
    const match = pattern.exec(statement.trim());
    if (match) return { entry, range: match[1], args: match.slice(2) };
  }
  return undefined;
}

/** Says what a definition does. A statement that is not from the catalogue is quoted. */
export function definitionInWords(text: string): string {
  const [body, condition] = text.split(/\s+where\s+/);
  const statements = body.split(';');
  const sentences = statements.map((statement) => {
    const [, yes, inner = statement, no] = /^\s*print "(\w+)" if (.*) else "(\w+)"\s*$/.exec(statement) ?? [];
    const [, query = inner] = /^\s*print max\(0, (.*)\)\s*$/.exec(inner) ?? [];
    const use = useWrittenAs(query);
    if (!use || (query !== inner && !has(use.entry, 'index or -1'))) return undefined;
    const words = entryInWords(use.entry, use.range, use.args);
    if (yes) return `${words}, as ${yes} or ${no}`;
    return query === inner ? words : words.replace(/-1$/, '0');
  });
  return sentences.includes(undefined)
    ? `does this: ${text.replace(/\s+/g, ' ')}`
    : sentences.join(', and then ') + (condition ? `, where ${condition}` : '');
}
