import type { ComponentChildren, JSX } from 'preact';
import type { Mark, Range, Row, View } from '../../protocol.ts';
import { Value } from '../controls.tsx';
import { classes, px, shorten } from '../text.ts';
import { GAP, type Geometry, type Point, ROW_HEIGHT } from './geometry.ts';

/** For screen readers, and in the legend. */
export const MARK_NAMES: Readonly<Record<Mark['kind'], string>> = {
  values: 'read',
  blocks: 'covered by its block',
  written: 'written',
  deferred: 'updated lazily',
};

export const cellId = (index: number): string => `cell-${index}`;

const holds = (range: Range | undefined, index: number): boolean =>
  range !== undefined && range.first <= index && index <= range.last;

interface RowProps {
  readonly view: View;
  readonly geometry: Geometry;
  /** The point of the content that positions are measured from. */
  readonly origin: Point;
  readonly scrollLeft: number;
  readonly row: Row;
  readonly firstColumn: number;
  readonly active: number;
  /** Replaces the active cell's value. */
  readonly editor: ComponentChildren;
}

export function BlockRow({
  view,
  geometry,
  origin,
  scrollLeft,
  row,
  firstColumn,
  active,
  editor,
}: RowProps): JSX.Element {
  const { explanation, range, layout, choices } = view;
  const base = Number(choices.convention.oneBased);
  const start = row.block * layout.blockSize;
  const markAt = (index: number): Mark['kind'] | undefined =>
    explanation.marks.find((mark) => holds(mark, index))?.kind;
  const blockMark = (['blocks', 'deferred'] as const).find((kind) => kind === markAt(start));
  const isCurrent = (index: number): boolean => holds(explanation.current, index);
  const headStyle = { width: px(geometry.aggregateWidth - GAP) };

  return (
    <div
      role="row"
      class={classes('row', row.beside?.differs && 'differs')}
      aria-rowindex={row.block + 1}
      style={{ top: px(row.block * ROW_HEIGHT - origin.y), height: px(ROW_HEIGHT) }}
    >
      <div
        role="rowheader"
        class="head"
        aria-colindex={1}
        aria-description={blockMark && MARK_NAMES[blockMark === 'blocks' ? 'values' : blockMark]}
        style={{ left: px(scrollLeft - origin.x), width: px(geometry.headWidth) }}
      >
        <div
          class={classes('box aggregate', blockMark, blockMark && isCurrent(start) && 'current')}
          style={headStyle}
        >
          <span class="caption">block {row.block + base}</span>
          <Value text={row.aggregate} limit={geometry.aggregateLimit} />
          {row.pending && (
            <span
              class="pending"
              title={`Pending: ${row.pending}. The aggregate has had it; the stored values have not. The cells show it applied.`}
            >
              <span class="unseen">, pending </span>
              {shorten(row.pending, 9)}
            </span>
          )}
        </div>
        {row.beside && (
          <div class="box beside" style={headStyle}>
            <span class="caption">{layout.beside}</span>
            <span>
              <span class="verdict">{row.beside.differs ? '≠' : '='} </span>
              <Value text={row.beside.value} limit={geometry.aggregateLimit - 2} />
            </span>
          </div>
        )}
      </div>
      {row.cells.map(({ value, was }, i) => {
        const index = start + firstColumn + i;
        const mark = markAt(index);
        return (
          <div
            key={index}
            id={cellId(index)}
            role="gridcell"
            aria-colindex={firstColumn + i + 2}
            aria-selected={holds(range, index)}
            aria-description={mark && MARK_NAMES[mark]}
            class={classes(
              'box cell',
              mark,
              !blockMark && isCurrent(index) && 'current',
              index === active && 'active',
              was !== undefined && 'changed',
            )}
            title={was === undefined ? undefined : `${value}, was ${was}`}
            style={{ left: px(geometry.cornerOf(index).x - origin.x), width: px(geometry.cellWidth - GAP) }}
          >
            <span class="caption">{index + base}</span>
            {(index === active && editor) || <Value text={value} limit={geometry.cellLimit} />}
            {was !== undefined && <span class="unseen">, was {shorten(was, 40)}</span>}
          </div>
        );
      })}
    </div>
  );
}
