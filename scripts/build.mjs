import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { DEFERRED_ENTRY, deferring } from './deferred.mjs';

const shared = {
  bundle: true,
  outdir: 'dist',
  target: ['es2023', 'chrome122'],
  // Most of the time of activation goes to parsing, so a smaller bundle starts sooner.
  minify: true,
  metafile: true,
  logLevel: 'warning',
};

const forHost = { format: 'cjs', external: ['vscode'], sourcemap: 'linked' };

/** Gives extension.js, deferred.js, and shared.js with what both use. esbuild can split only ES modules. */
async function buildForNode() {
  const split = await build({
    ...shared,
    ...forHost,
    entryPoints: { extension: 'src/extension.ts', [DEFERRED_ENTRY]: DEFERRED_ENTRY },
    platform: 'node',
    format: 'esm',
    splitting: true,
    chunkNames: 'shared',
    plugins: [deferring],
  });
  const files = Object.keys(split.metafile.outputs).filter((file) => file.endsWith('.js'));
  const asCommonJs = { ...shared, ...forHost, bundle: false, external: [], platform: 'node' };
  await build({ ...asCommonJs, entryPoints: files, allowOverwrite: true });
  return split;
}

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  // Built for the browser, so that a Node API is an error. There an extension must be one file.
  build({ ...shared, ...forHost, entryPoints: ['src/extension-web.ts', 'src/api.ts'] }),
  buildForNode(),
  build({
    ...shared,
    entryPoints: { webview: 'src/webview/main.tsx', panel: 'media/styles/panel.css' },
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
  }),
]);

const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const bundled = new Set(inputs.flatMap((path) => /^node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
const notices = [...bundled].toSorted().map((folder) => {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^licen[cs]e/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8'));
  if (texts.length === 0) throw new Error(`${name} is bundled, but has no licence file.`);
  const credit = author ? `, by ${author.name ?? author}` : '';
  return [`=== ${name} ${version} (${license})${credit} ===`, ...texts].join('\n\n');
});
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', `Range Lens bundles the following.\n\n${notices.join('\n\n')}`);
