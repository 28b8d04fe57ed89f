import type { JSX } from 'preact';
import type { Range } from '../../protocol.ts';
import { Button } from '../controls.tsx';
import { plural } from '../text.ts';

interface MoreColumnsProps {
  readonly shown: Range;
  readonly total: number;
  readonly noun: string;
  /** Scrolls by this many columns. */
  readonly onScroll: (columns: number) => void;
}

/** Says how many columns are hidden on each side of the grid, because a scroll bar is easy to miss. */
export function MoreColumns({
  shown: { first, last },
  total,
  noun,
  onScroll,
}: MoreColumnsProps): JSX.Element | null {
  const [page, after] = [last - first + 1, total - 1 - last];
  if (page >= total) return null;
  return (
    <div class="more-columns">
      <Button
        icon="arrow-left"
        label={plural(first, `more ${noun}`)}
        disabled={first === 0}
        onClick={() => onScroll(-page)}
      />
      <Button
        icon="arrow-right"
        label={plural(after, `more ${noun}`)}
        disabled={after === 0}
        onClick={() => onScroll(page)}
      />
    </div>
  );
}
