import type { LayoutView } from '../../protocol.ts';
import { clamp } from '../text.ts';

/** The cell that a key moves to, or undefined if it is not a key that moves. */
export function movedBy(
  event: KeyboardEvent,
  index: number,
  { length, blockSize }: LayoutView,
  rowsOnScreen: number,
): number | undefined {
  const rowStart = index - (index % blockSize);
  const toEnds = event.ctrlKey || event.metaKey;
  const targets: Record<string, number | undefined> = {
    ArrowLeft: index - 1,
    ArrowRight: index + 1,
    ArrowUp: index < blockSize ? index : index - blockSize,
    ArrowDown: rowStart + blockSize >= length ? index : index + blockSize,
    PageUp: Math.max(index - rowsOnScreen * blockSize, index - rowStart),
    PageDown: index + rowsOnScreen * blockSize,
    Home: toEnds ? 0 : rowStart,
    End: toEnds ? length - 1 : rowStart + blockSize - 1,
  };
  const target = targets[event.key];
  return target === undefined ? undefined : clamp(target, 0, length - 1);
}
