/** The entry point on the desktop and on a remote machine. */
import { start } from './editor/activate.ts';
import * as toolchain from './node/toolchain.ts';

export const activate = (context: Parameters<typeof start>[0]): ReturnType<typeof start> =>
  start(context, toolchain);
