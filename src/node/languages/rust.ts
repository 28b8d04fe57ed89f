import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { stackLinkerFlags } from '../limits.ts';
import { folderWith } from '../paths.ts';
import {
  type BuildRecipe,
  type BuildContext,
  DEPENDENCIES,
  type RunnableLanguage,
  type CommandWords,
} from './language.ts';

const EDITIONS = ['2021', '2024'];
const RUN = ['{output}'];
/** The first build of a project also compiles all of its dependencies. */
const CARGO_TIME_MS = 15 * 60_000;

/** Judges build in release mode, where arithmetic wraps and indexes are still checked. */
export const RUST: RunnableLanguage = {
  name: 'Rust',
  needs: 'rustc',
  env: { RUST_BACKTRACE: '0' },
  run: RUN,
  forDebugger: (compile) => [
    ...compile.filter((word) => word !== '-O'),
    ...'-Cdebuginfo=2 -Cstrip=none -Copt-level=0 -Cdebug-assertions=off'.split(' '),
  ],
  async defaults(context) {
    const { workspace, compiler = 'rustc' } = context;
    const { how, stdout: version } = await workspace.execute([compiler, '-vV']);
    if (how !== 'ok') return undefined;
    const flags = [
      ...'-A warnings --cfg ONLINE_JUDGE'.split(' '),
      ...stackLinkerFlags(version.includes('-msvc')).map((flag) => `-Clink-arg=${flag}`),
      ...context.flags,
    ];
    const withCargo = await cargoBuild(context, flags);
    const hasEdition = context.flags.some((flag) => flag.startsWith('--edition'));
    const alone = (hasEdition ? [[]] : EDITIONS.map((edition) => ['--edition', edition])).map((edition) => ({
      compile: [
        compiler,
        ...edition,
        ...`-O --error-format short --emit link,dep-info={folder}/${DEPENDENCIES}`.split(' '),
        ...'--crate-name program -o {output} {source}'.split(' '),
        ...flags,
      ],
      cachedFor: version,
    }));
    return { builds: withCargo ? [alone[0], withCargo] : alone, run: RUN };
  },
};

const Target = v.object({ name: v.string(), kind: v.array(v.string()), src_path: v.string() });
const Package = v.object({
  manifest_path: v.string(),
  dependencies: v.array(v.unknown()),
  targets: v.array(Target),
});
const Metadata = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ target_directory: v.string(), packages: v.array(Package) }),
);

/** Returns a build if the source is a program of a Cargo package that has dependencies or a library. */
async function cargoBuild(
  { source, workspace }: BuildContext,
  flags: CommandWords,
): Promise<BuildRecipe | undefined> {
  const path = realpathSync(source.path);
  const cwd = folderWith('Cargo.toml', path);
  if (cwd === undefined) return undefined;
  const query = 'cargo metadata --no-deps --offline --format-version 1'.split(' ');
  const metadata = v.safeParse(Metadata, (await workspace.execute(query, { cwd })).stdout);
  if (!metadata.success) return undefined;
  for (const { manifest_path: manifest, dependencies, targets } of metadata.output.packages) {
    const target = targets.find(({ kind, src_path: main }) => kind.includes('bin') && join(main) === path);
    if (!target || (dependencies.length === 0 && !targets.some(({ kind }) => kind.includes('lib')))) continue;
    const compile = [
      ...'cargo rustc --release --offline --quiet --message-format short'.split(' '),
      `--manifest-path=${manifest}`,
      `--bin=${target.name}`,
      // A folder of its own, so that the user's builds are not replaced.
      `--target-dir=${join(metadata.output.target_directory, 'range-lens')}`,
      '--',
      '--emit=link={output}',
      ...flags,
    ];
    return { compile, cwd, timeLimitMs: CARGO_TIME_MS, seesMoreFiles: true };
  }
  return undefined;
}
