import ignore, { type Ignore } from 'ignore';

/** The text of a `.gitignore`, and the path of its folder with a slash at the end. */
export interface IgnoreFile {
  readonly folder: string;
  readonly text: string;
}

/** Tells whether git ignores a path. The nearest file that has a rule for the path decides. */
export function ignoredBy(files: readonly IgnoreFile[]): (path: string) => boolean {
  const nearestFirst: { folder: string; rules: Ignore }[] = [];
  const isIgnored = (path: string): boolean =>
    nearestFirst
      .filter(({ folder }) => path.startsWith(folder) && path !== folder)
      .map(({ folder, rules }) => rules.test(path.slice(folder.length)))
      .find(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
  for (const { folder, text } of files.toSorted((a, b) => a.folder.length - b.folder.length)) {
    // Git does not read the rules inside an ignored folder.
    if (isIgnored(folder)) continue;
    nearestFirst.unshift({
      folder,
      rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text),
    });
  }
  return isIgnored;
}
