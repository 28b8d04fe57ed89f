import type { ComponentChildren, JSX } from 'preact';
import type { Mark, Range, Row, View } from '../../protocol.ts';
import { classes, contains, px, shorten } from '../text.ts';
import { fitNumber } from './fit.ts';
import { FittedText } from './fitted-text.tsx';
import { type Geometry, type Point, ROW_HEIGHT } from './geometry.ts';
import { MARK_NAMES } from './marks.ts';
import { RowHead } from './row-head.tsx';

export const cellId = (index: number): string => `cell-${index}`;

interface RowProps {
  readonly view: View;
  readonly geometry: Geometry;
  /** The point of the content that positions are measured from. */
  readonly origin: Point;
  readonly scrollLeft: number;
  readonly row: Row;
  readonly firstColumn: number;
  /** The columns on screen. The row may have more cells, but only the active one of those is drawn. */
  readonly columns: Range;
  /** Undefined while the cursor is on a node. */
  readonly active: number | undefined;
  /** The values of the node under the mouse or the cursor. */
  readonly pointed: Range | undefined;
  /** Replaces the active cell's value. */
  readonly editor: ComponentChildren;
}

export function ValueRow({
  view,
  geometry,
  origin,
  scrollLeft,
  row,
  firstColumn,
  columns,
  active,
  pointed,
  editor,
}: RowProps): JSX.Element {
  const { explanation, range, layout, choices } = view;
  const base = Number(choices.convention.oneBased);
  const start = row.block * layout.blockSize;
  const markAt = (index: number): Mark['kind'] | undefined =>
    explanation.marks.find((mark) => contains(mark, index))?.kind;
  const blockMark = (['blocks', 'deferred'] as const).find((kind) => kind === markAt(start));
  const isCurrent = (index: number): boolean => contains(explanation.current, index);
  return (
    <div
      role="row"
      class="row"
      aria-rowindex={row.block + 1 + (layout.tree?.levels ?? 0)}
      style={{ top: px(row.block * ROW_HEIGHT - origin.y), height: px(ROW_HEIGHT) }}
    >
      <RowHead
        row={row}
        geometry={geometry}
        left={scrollLeft - origin.x}
        label={`block ${row.block + base}`}
        mark={blockMark}
        isCurrent={isCurrent(start) && !explanation.isOnValues}
      />
      {row.cells.map(({ value, was }, i) => {
        const index = start + firstColumn + i;
        if (!contains(columns, firstColumn + i) && index !== active) return null;
        const mark = markAt(index);
        const fitted = fitNumber(value, geometry.roomIn(1) / geometry.characterWidth);
        return (
          <div
            key={index}
            id={cellId(index)}
            role="gridcell"
            aria-colindex={firstColumn + i + (layout.tree ? 1 : 2)}
            aria-selected={contains(range, index)}
            aria-description={mark && MARK_NAMES[mark]}
            class={classes(
              'box cell',
              mark,
              isCurrent(index) && explanation.isOnValues && 'current',
              contains(pointed, index) && 'pointed',
              index === active && 'active',
              was !== undefined && 'changed',
            )}
            title={was === undefined ? undefined : `${value}, was ${was}`}
            style={{
              left: px(geometry.cornerOf(index).x - origin.x),
              width: px(geometry.cellWidth - geometry.gap),
            }}
          >
            <span class="caption">{index + base}</span>
            {(index === active && editor) || (
              <FittedText class="value" fitted={fitted} title={fitted.text === value ? undefined : value} />
            )}
            {was !== undefined && <span class="unseen">, was {shorten(was, 40)}</span>}
          </div>
        );
      })}
    </div>
  );
}
