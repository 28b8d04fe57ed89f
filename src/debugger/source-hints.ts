/** What the source of a paused program says about its arrays and its functions. */
import { languageOf } from '../syntax/languages/table.ts';
import { parseProgram } from '../syntax/programs/program.ts';
import { familyOf } from '../syntax/programs/tokens.ts';
import { descendants, lastName, type Node, pathOf } from '../syntax/programs/tree.ts';
import { Source } from '../syntax/source/source.ts';

export interface SourceHints {
  /** For each array that the source indexes, the expressions that may reach it. The most used array comes first. */
  readonly arrays: readonly (readonly string[])[];
  /** The functions that call themselves. */
  readonly recursive: readonly string[];
}

const MAX_ARRAYS = 10;
const MAX_OBJECTS = 2;

function byFrequency(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].toSorted((a, b) => b[1] - a[1]).map(([name]) => name);
}

export function hintsIn(text: string, languageId: string): SourceHints {
  const language = languageOf(languageId);
  const family = familyOf(language);
  const nodes = family ? descendants(parseProgram(new Source(text, language), family).root) : [];
  const calleesIn = (some: readonly Node[]): Node[] =>
    some.flatMap((node) => (node.kind === 'call' ? [node.callee] : []));
  const functions = nodes.filter((node) => node.kind === 'function');
  // The tree may be a field of an object whose methods the program calls.
  const objects = byFrequency(
    calleesIn(nodes).flatMap((callee) =>
      callee.kind === 'member' && functions.some(({ name }) => name === callee.name)
        ? (pathOf(callee.object) ?? [])
        : [],
    ),
  ).filter((name) => name !== 'self' && name !== 'this');
  const paths = byFrequency(
    nodes.flatMap((node) => (node.kind === 'index' ? (pathOf(node.object) ?? []) : [])),
  );
  return {
    arrays: paths
      .slice(0, MAX_ARRAYS)
      .map((path) => [
        path,
        ...objects.slice(0, MAX_OBJECTS).map((object) => `${object}.${path.replace(/^(?:self|this)\./, '')}`),
      ]),
    recursive: functions
      .filter(
        (node) =>
          node.name !== '' &&
          calleesIn(descendants(node.body)).some((callee) => lastName(callee) === node.name),
      )
      .map(({ name }) => name),
  };
}
