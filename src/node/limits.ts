/** The operating system's limits for a program under test. */
import { MAX_OUTPUT_BYTES } from './process.ts';
import type { Workspace } from './workspace.ts';

/** Judges give a program a far larger stack than the usual 1 or 8 MB. */
export const STACK_BYTES = 256 * 2 ** 20;

const PRLIMIT = ['prlimit', `--stack=${STACK_BYTES}:`, `--fsize=${2 * MAX_OUTPUT_BYTES}:`, '--core=0:', '--'];

/** The words to put before a command to set its limits. The list is empty on a system without `prlimit`. */
export async function findLimiter(workspace: Workspace): Promise<readonly string[]> {
  if (process.platform !== 'linux') return [];
  const { how } = await workspace.execute([...PRLIMIT, 'true']);
  return how === 'ok' ? PRLIMIT : [];
}

/** On macOS and Windows, the linker sets the size of the stack. */
export function stackLinkerFlags(isMicrosoftLinker = false): string[] {
  if (process.platform === 'darwin') return [`-Wl,-stack_size,0x${STACK_BYTES.toString(16)}`];
  if (process.platform !== 'win32') return [];
  return [isMicrosoftLinker ? `/STACK:${STACK_BYTES}` : `-Wl,--stack,${STACK_BYTES}`];
}
