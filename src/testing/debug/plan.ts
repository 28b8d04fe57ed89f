/** Chooses the launch configuration that debugs a program on a failing input. */
import { stemOf } from '../samples.ts';
import { type KnownAdapter, ADAPTERS, type Launch, shellWord, type DebugTarget } from './adapters.ts';

export interface DebugRequest extends DebugTarget {
  readonly languageId: string;
  readonly workspaceFolder?: string;
  /** The user's launch configurations. They have not been validated. */
  readonly configurations: readonly unknown[];
  /** The types of the debuggers that are installed. */
  readonly installed: readonly string[];
}

export interface DebugPlan {
  readonly launch: Launch;
  /** Whether `program` must still be set to a debug build. */
  readonly needsBuild: boolean;
  readonly caution?: string;
}

const PLATFORM_FIELDS: Readonly<Record<string, string>> = { win32: 'windows', darwin: 'osx', linux: 'linux' };
/** A configuration with one of these starts its program in its own way, or on another machine. */
const CUSTOM_START = [
  'launchCommands',
  'customLaunchSetupCommands',
  'processCreateCommands',
  'targetCreateCommands',
  'pipeTransport',
  'miDebuggerServerAddress',
  'coreDumpPath',
  'cargo',
];
const SEPARATOR = /\\|\$\{(?:\/|pathSeparator)\}/g;
/** A relative path would be looked up in the folder in which the program runs. */
const FULL_PATH = /^(?:[\\/]|[A-Za-z]:|\$\{(?:workspace(?:Folder|Root)\b|fileDirname\}|file\}))/;
const ACTIVE_FILE = /\$\{(?:file|relativeFile|fileBasename|fileBasenameNoExtension)\}/;

const isObject = (value: unknown): value is Launch => typeof value === 'object' && value !== null;
const nameOf = (path: string): string => path.replace(/^.*[\\/]/, '');
const fieldOf = (adapter: KnownAdapter): string => adapter.programField ?? 'program';
const isInstalled = ({ types }: KnownAdapter, installed: readonly string[]): boolean =>
  types.some((type) => installed.includes(type));
const adaptersFor = (languageId: string): KnownAdapter[] =>
  ADAPTERS.filter(({ languages }) => languages.includes(languageId));

/** VS Code replaces `${…}` in every field, and has no way to escape it. A line break would end a command. */
const isSafeInLaunch = (path: string): boolean => !/\$\{|\p{Cc}/u.test(path);

/** Returns the plan, or a message that says why no debugger can be started on the input. */
export function planDebugging(situation: DebugRequest): DebugPlan | string {
  const { languageId, installed, source, input, platform } = situation;
  const known = adaptersFor(languageId);
  if (known.length === 0) return `Range Lens knows no debugger for ${languageId}.`;
  const adapters = known.filter((adapter) => isInstalled(adapter, installed));
  if (adapters.length === 0)
    return `No debugger for this language is installed. Install the extension “${known[0].extension}”, and choose Debug again.`;
  if (!isSafeInLaunch(source) || !isSafeInLaunch(input))
    return 'The debugger cannot start, because the path of the program or of its input contains “${” or a control character.';

  const fresh = adapters.map((adapter) => {
    const type = adapter.types.find((each) => installed.includes(each));
    const launch = { type, request: 'launch', name: nameOf(source), ...adapter.defaults?.(platform) };
    return { adapter, launch, isForSource: false };
  });
  for (const candidate of [...ownCandidates(adapters, situation), ...fresh]) {
    const plan = planWith(candidate, situation);
    if (plan) return plan;
  }
  const [best] = known;
  const advice = adapters.includes(best) ? '' : ` The extension “${best.extension}” can do that.`;
  return `The extension “${adapters[0].extension}” cannot read standard input from a file with this system, configuration or path.${advice}`;
}

interface LaunchOption {
  readonly adapter: KnownAdapter;
  readonly launch: Launch;
  /** Whether the configuration is meant to start this program. */
  readonly isForSource: boolean;
}

/** Returns the user's configurations: those that name the program, then those for the active file, then the rest. */
function ownCandidates(adapters: readonly KnownAdapter[], situation: DebugRequest): LaunchOption[] {
  const { configurations, platform, source } = situation;
  const ranked = configurations.filter(isObject).flatMap((given) => {
    const launch = forPlatform(given, platform);
    const adapter = adapters.find(({ types }) => types.some((type) => type === launch.type));
    const program = adapter && launch[fieldOf(adapter)];
    if (!adapter || typeof program !== 'string' || launch.request !== 'launch') return [];
    if (CUSTOM_START.some((field) => field in launch)) return [];
    const [stem, ownStem] = [program, source].map((path) => stemOf(nameOf(comparable(path, platform))));
    const rank = stem === ownStem ? 0 : ACTIVE_FILE.test(program) ? 1 : 2;
    const name = rank === 2 ? `${nameOf(source)} (like ${String(launch.name)})` : launch.name;
    const isForSource = rank === 1 || (rank === 0 && isBeside(program, situation));
    return [{ adapter, launch: { ...launch, name }, isForSource, rank }];
  });
  return ranked.toSorted((a, b) => a.rank - b.rank);
}

/** Many folders have a main.cpp, so the name alone does not show that a build task makes this program. */
function isBeside(program: string, { source, workspaceFolder, platform }: DebugRequest): boolean {
  const path = program.replace('${workspaceFolder}', (all) => workspaceFolder ?? all);
  const [folder, ownFolder] = [path, source].map((each) => folderOf(comparable(each, platform)));
  return path.startsWith('${fileDirname}') || folder === ownFolder;
}

/** Writes a path with forward slashes, and in lower case on Windows, so that two paths can be compared. */
function comparable(path: string, platform: string): string {
  const withSlashes = path.replace(SEPARATOR, '/');
  return platform === 'win32' ? withSlashes.toLowerCase() : withSlashes;
}

const folderOf = (path: string): string => path.replace(/[^/]*$/, '');

/** Merges the section for this platform, such as `windows`. Otherwise it would override the fields that we set. */
function forPlatform(launch: Launch, platform: string): Launch {
  const section = launch[PLATFORM_FIELDS[platform]];
  const common = Object.entries(launch).filter(([key]) => !Object.values(PLATFORM_FIELDS).includes(key));
  return { ...Object.fromEntries(common), ...(isObject(section) ? section : {}) };
}

function planWith(
  { adapter, launch, isForSource }: LaunchOption,
  situation: DebugRequest,
): DebugPlan | undefined {
  const { source, text, folder } = situation;
  // Without a build task, the executable may be old. The user's task may also not define ONLINE_JUDGE, and a program
  // that checks this macro then often reads a file instead of standard input.
  const usesOwnBuild =
    isForSource &&
    Boolean(launch.preLaunchTask) &&
    FULL_PATH.test(String(launch.program)) &&
    !text.includes('ONLINE_JUDGE');
  if (adapter.build === 'own' && !usesOwnBuild) return undefined;
  const redirection = adapter.redirect(launch, situation);
  if (!redirection) return undefined;
  const needsBuild = adapter.build !== undefined && !usesOwnBuild;
  const fields = {
    ...launch,
    // As in the test. In its own folder, a program could read a sample and overwrite the sample's answer.
    cwd: folder,
    ...(adapter.build ? {} : { [fieldOf(adapter)]: source }),
    ...(needsBuild || !isForSource ? { preLaunchTask: undefined, postDebugTask: undefined } : {}),
    // The test ran without arguments, and the user's arguments may redirect the input from another file.
    args: [],
    ...redirection,
  };
  const defined = Object.entries(fields).filter(([, value]) => value !== undefined);
  return { launch: Object.fromEntries(defined), needsBuild, caution: adapter.caution };
}

/** Returns instructions for debugging the failure when no debugger could be started. */
export function manualInstructions({ input, platform, languageId, installed }: DebugRequest): string {
  const field = adaptersFor(languageId).find((adapter) => isInstalled(adapter, installed))?.terminal;
  const start = field ? `Put ${field} in your launch configuration, and start it.` : 'Start your debugger.';
  const redirection =
    platform === 'win32'
      ? `in cmd.exe, and add this to its command: < "${input}"`
      : `in a shell, and add this to its command: < ${shellWord(input)}`;
  return `The failing input is in ${input}. ${start} Then choose Copy Input, and paste it into the program’s terminal. Or run the program ${redirection}`;
}
