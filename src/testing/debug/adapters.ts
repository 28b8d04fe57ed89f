/** How each debugger starts a program with a file as its standard input. */
import { looksBesideItself } from '../named-files.ts';
import type { KeptFiles } from '../program.ts';

/** A launch configuration, as in launch.json. */
export type Launch = Readonly<Record<string, unknown>>;

export interface DebugTarget extends KeptFiles {
  /** The source file that has the entry point. */
  readonly source: string;
  /** The text of the source. */
  readonly text: string;
  /** The file that holds the failing input. */
  readonly input: string;
}

export interface KnownAdapter {
  /** The values of `type` in a launch configuration. A new configuration gets the first. */
  readonly types: readonly string[];
  /** The extension's name in the Marketplace. */
  readonly extension: string;
  readonly languages: readonly string[];
  /** The field that names the program. The default is `program`. */
  readonly programField?: string;
  /** Present if the debugger starts an executable. `own` means that only the user's build task can make it. */
  readonly build?: 'any' | 'own';
  /** What a new configuration needs besides its program. */
  defaults?(platform: string): Launch;
  /** Returns the fields that redirect the input, or undefined if this configuration, platform or path prevents it. */
  redirect(launch: Launch, target: DebugTarget): Launch | undefined;
  /** The field of launch.json that gives the program a terminal, if it has none by default. */
  readonly terminal?: string;
  /** A note that is shown to the user when the debugger starts. */
  readonly caution?: string;
}

const NATIVE = ['c', 'cpp', 'rust'];
const IN_TERMINAL = '"console": "integratedTerminal"';
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The environment of a configuration, with the variable that the test has set. */
const withJudge = (env: unknown): Launch => ({ ...(env as Launch), ONLINE_JUDGE: 'true' });

export const shellWord = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

const CODELLDB: KnownAdapter = {
  types: ['lldb'],
  extension: 'CodeLLDB',
  languages: NATIVE,
  build: 'any',
  redirect({ stdio, env }, { input }) {
    // CodeLLDB repeats the last value of a short list, which would send the output into the input file.
    const [, output = null, errors = output] = listOf(stdio);
    return { stdio: [input, output, errors], env: withJudge(env) };
  },
};

const CPPDBG: KnownAdapter = {
  types: ['cppdbg'],
  extension: 'C/C++',
  languages: NATIVE,
  build: 'any',
  defaults: (platform) => ({
    MIMode: platform === 'darwin' ? 'lldb' : 'gdb',
    setupCommands: [{ text: '-enable-pretty-printing', ignoreFailures: true }],
  }),
  terminal: '"externalConsole": true',
  /** The adapter quotes `args` by rules of its own, so the command goes straight to gdb, which passes it to a shell. */
  redirect({ MIMode, setupCommands, environment }, { input, platform }) {
    // lldb-mi passes `<` to the program as an argument.
    if ((MIMode ?? (platform === 'darwin' ? 'lldb' : 'gdb')) !== 'gdb') return undefined;
    const file = platform === 'win32' ? `"${input.replaceAll('\\', '/')}"` : shellWord(input);
    return {
      setupCommands: [...listOf(setupCommands), { text: `-exec-arguments < ${file}` }],
      environment: [...listOf(environment), { name: 'ONLINE_JUDGE', value: 'true' }],
    };
  },
};

const CPPVSDBG: KnownAdapter = {
  types: ['cppvsdbg'],
  extension: 'C/C++',
  languages: NATIVE,
  build: 'own',
  /** Its quoting rules are not published, so a path that would need quotes is not tried. */
  redirect: (_, { input }) => (/^[\w:\\/.~-]+$/.test(input) ? { args: ['<', input] } : undefined),
  caution: 'If your program waits for input, choose Copy Input and paste it into its terminal.',
};

const LLDB_DAP: KnownAdapter = {
  types: ['lldb-dap'],
  extension: 'LLDB DAP',
  languages: NATIVE,
  build: 'any',
  terminal: '"runInTerminal": true',
  /** LLDB takes the rest of the line as the path, but may evaluate text between backticks. */
  redirect: ({ preRunCommands }, { input }) =>
    input.includes('`')
      ? undefined
      : {
          preRunCommands: [
            ...listOf(preRunCommands),
            'settings append target.env-vars ONLINE_JUDGE=true',
            `settings set target.input-path ${input}`,
          ],
          // Each of these would replace the setting.
          runInTerminal: undefined,
          console: undefined,
          stdio: undefined,
        },
};

/** Runs a program so that its `__file__` is in the temporary folder, as in the test. */
const PYTHON_ELSEWHERE = 'exec(compile(open(sys.argv[0], "rb").read(), sys.argv[0], "exec"))';

/** A JSON string is also a Python string. */
const pythonStarter = ({
  source,
  input,
  text,
}: DebugTarget): string => `# Runs your program on the failing input.
import os, runpy, sys, types

os.dup2(os.open(${JSON.stringify(input)}, os.O_RDONLY), 0)
sys.stdin = sys.__stdin__ = open(0, encoding="utf-8", closefd=False)
os.environ["ONLINE_JUDGE"] = "true"
# The debugger does not use PyPy, and the settings of its compiler change no result.
sys.modules["pypyjit"] = types.SimpleNamespace(set_param=lambda *_, **__: None)
sys.argv = [${JSON.stringify(source)}]
sys.path[0] = os.path.dirname(sys.argv[0])
${looksBesideItself(text) ? PYTHON_ELSEWHERE : 'runpy.run_path(sys.argv[0], run_name="__main__")'}
`;

const DEBUGPY: KnownAdapter = {
  types: ['debugpy', 'python'],
  extension: 'Python Debugger',
  languages: ['python'],
  defaults: () => ({ console: 'internalConsole' }),
  /** debugpy has no field for standard input, and `<` does not work in PowerShell or in the Debug Console. */
  redirect: (_, target) => ({ program: target.keep('range_lens_start.py', pythonStarter(target)) }),
};

const DELVE: KnownAdapter = {
  types: ['go'],
  extension: 'Go',
  languages: ['go'],
  defaults: () => ({ buildFlags: '-tags=ONLINE_JUDGE' }),
  terminal: IN_TERMINAL,
  redirect: ({ env }, { input }) => ({ mode: 'debug', stdinFrom: input, env: withJudge(env) }),
  caution: 'If your program gets no input, update Delve: older versions ignore stdinFrom.',
};

const JAVA: KnownAdapter = {
  types: ['java'],
  extension: 'Debugger for Java',
  languages: ['java'],
  programField: 'mainClass',
  defaults: () => ({ vmArgs: '-Xss64m -DONLINE_JUDGE=true' }),
  /** For a terminal, VS Code quotes every argument but `<`. PowerShell has no such operator. */
  redirect: ({ env }, { input, platform }) =>
    platform === 'win32'
      ? undefined
      : { console: 'integratedTerminal', args: ['<', input], env: withJudge(env) },
};

/** The script closes descriptor 0 and opens the input, which gets the lowest free descriptor and so becomes stdin. */
const nodePreload = ({ input }: DebugTarget): string => `// Gives your program the failing input.
const fs = require('node:fs');
if (require('node:worker_threads').isMainThread && !process.send) {
  process.env.ONLINE_JUDGE = 'true';
  fs.closeSync(0);
  if (fs.openSync(${JSON.stringify(input)}, 'r') !== 0)
    throw new Error('The failing input could not be opened as standard input. Choose Debug again.');
}
`;

const JS_DEBUG: KnownAdapter = {
  types: ['node', 'pwa-node'],
  extension: 'JavaScript Debugger',
  languages: ['javascript', 'typescript'],
  defaults: () => ({ outputCapture: 'std' }),
  terminal: IN_TERMINAL,
  /** This debugger has no field for standard input. On Windows, Node does not close descriptor 0. */
  redirect: ({ runtimeArgs }, target) =>
    target.platform === 'win32'
      ? undefined
      : {
          runtimeArgs: [...listOf(runtimeArgs), '--require', target.keep('input.cjs', nodePreload(target))],
        },
};

/** If the user has no configuration, the first adapter that is installed and can redirect is used. */
export const ADAPTERS: readonly KnownAdapter[] = [
  CODELLDB,
  CPPDBG,
  LLDB_DAP,
  CPPVSDBG,
  DEBUGPY,
  DELVE,
  JAVA,
  JS_DEBUG,
];
