/** JavaScript and TypeScript, with the Node on PATH or else the editor's own. */
import type { RunnableLanguage } from './language.ts';
import { LAUNCHER } from './node-launcher.ts';

const ENV = { ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '', NODE_NO_WARNINGS: '1', FORCE_COLOR: '0' };

/** `requirement` is an expression that is true in a Node that is new enough. */
function language(name: string, needs: string, requirement: string, flags: string[]): RunnableLanguage {
  return {
    name,
    needs,
    env: ENV,
    async defaults({ workspace, hasLargeStack, compiler, flags: usersFlags }) {
      const launcher = workspace.write('range-lens-launcher.cjs', LAUNCHER);
      for (const candidate of compiler === undefined ? ['node', process.execPath] : [compiler]) {
        const probe = [candidate, '-p', `(${requirement}) ? process.execPath : ''`];
        const { how, stdout } = await workspace.execute(probe, { env: ENV });
        const node = stdout.trim();
        if (how !== 'ok' || !node) continue;
        return {
          builds: [{ compile: [node, '--experimental-vm-modules', launcher, 'check', '{source}'] }],
          run: [
            node,
            ...(hasLargeStack ? ['--stack-size=65500'] : []),
            ...flags,
            ...usersFlags,
            launcher,
            'run',
            '{source}',
          ],
        };
      }
      return undefined;
    },
  };
}

export const JAVASCRIPT = language('JavaScript', 'Node.js', 'parseInt(process.versions.node) >= 16', []);

export const TYPESCRIPT = language(
  'TypeScript',
  'Node.js 22.15 or newer',
  "require('module').stripTypeScriptTypes && require('module').registerHooks",
  ['--enable-source-maps'],
);
