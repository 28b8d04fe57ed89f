import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Grid, NodeView, View } from '../../protocol.ts';
import { send } from '../host.ts';
import { classes, contains, px } from '../text.ts';
import { CellEditor } from './cell-editor.tsx';
import { Geometry, ROW_HEIGHT } from './geometry.ts';
import { type Cursor, movedBy, movedInTree, nodeAt } from './keys.ts';
import { LevelRow, nodeId } from './level-row.tsx';
import { MoreColumns } from './more-columns.tsx';
import { spacerFor, useClientSize, useScroll } from './use-scroll.ts';
import { cellId, ValueRow } from './value-row.tsx';

const ORIGIN_STRIDE = 50_000;

const select = (a: number, b: number, commit: boolean): void =>
  send({ type: 'select', range: { first: Math.min(a, b), last: Math.max(a, b) }, commit });

/** Shows the values with their blocks or their tree. Only the part that is on screen is in the DOM. */
export function ValueGrid({ view, grid }: { view: View; grid: Grid }): JSX.Element {
  const { layout, spotlight } = view;
  const scroller = useRef<HTMLDivElement>(null);
  const client = useClientSize(scroller);
  const characterWidth = useMemo(measureCharacter, []);
  const geometry = new Geometry(layout, characterWidth, client.width);
  const { scrollTo, onScroll, onWheel, ...scroll } = useScroll(scroller, geometry.content, client);
  const { offset, window } = geometry.wholeColumns(scroll.offset, client);
  const columns = geometry.columnsIn(offset, window);
  const [cursor, setCursor] = useState<Cursor>({ index: 0 });
  const [hoveredId, setHoveredId] = useState<string>();
  const [editing, setEditing] = useState<{ initial: string; selected: boolean }>();
  const isEditSent = useRef(false);
  /** Where a selection started, and whether it has reached another cell. */
  const gesture = useRef({ anchor: 0, dragging: false, extended: false });
  const active = Math.min(cursor.index, layout.length - 1);
  const activeNode = nodeAt(cursor, grid, layout);
  const nodeWithId = (id: string | undefined): NodeView | undefined =>
    id === undefined ? undefined : grid.levels.flat().find((node) => nodeId(node) === id);
  const pointed = nodeWithId(hoveredId) ?? activeNode;

  const moveTo = (index: number, level?: number, shownLevel = level): void => {
    setCursor({ index, level });
    scrollTo(geometry.offsetShowing(index, shownLevel, offset, window));
  };
  const hasFocus = (): boolean =>
    document.hasFocus() && scroller.current?.contains(document.activeElement) === true;
  const stopEditing = (): void => {
    isEditSent.current = false;
    // The user may have moved on to another field before the host took the value.
    if (editing && hasFocus()) scroller.current?.focus({ preventScroll: true });
    setEditing(undefined);
  };
  const viewport = geometry.viewport(offset, window);
  useLayoutEffect(() => send({ type: 'viewport', viewport }), [JSON.stringify(viewport)]);
  // A view that is not the answer to the edit must not discard what the user is typing, unless it moves the cursor.
  useEffect(() => {
    if (isEditSent.current || !hasFocus()) stopEditing();
  }, [view]);
  useEffect(stopEditing, [spotlight.serial, layout.length, layout.blockSize]);
  // This runs after the paint, so that the answer does not wait for the new cells.
  useEffect(() => {
    if (window.height === 0) return;
    gesture.current.anchor = spotlight.index;
    moveTo(Math.min(spotlight.index, layout.length - 1), undefined, spotlight.level);
  }, [spotlight.serial, window.height === 0]);
  useLayoutEffect(() => (window.height === 0 ? undefined : moveTo(active)), [layout.blockSize]);

  const activeCell = grid.rows.find(({ block }) => block === Math.floor(active / layout.blockSize))?.cells[
    (active % layout.blockSize) - grid.firstColumn
  ];
  const startEditing = (typed?: string): void => {
    isEditSent.current = false;
    moveTo(active);
    if (activeCell) setEditing({ initial: typed ?? activeCell.value, selected: typed === undefined });
  };
  const extendTo = (index: number): void => {
    gesture.current.extended = true;
    moveTo(index);
    select(gesture.current.anchor, index, false);
  };
  const endGesture = (): void => {
    if (gesture.current.extended) select(gesture.current.anchor, active, true);
    gesture.current = { ...gesture.current, dragging: false, extended: false };
  };

  const indexUnder = ({ clientX, clientY }: MouseEvent): number => {
    const { left = 0, top = 0 } = scroller.current?.getBoundingClientRect() ?? {};
    return geometry.indexAt({ x: clientX - left + offset.x, y: clientY - top + offset.y });
  };
  const onPointerDown = (event: PointerEvent & { currentTarget: HTMLElement }): void => {
    const hit = event.button === 0 ? closest(event, '.cell, .head, .node') : null;
    if (!hit) return;
    setEditing(undefined);
    const index = indexUnder(event);
    const node = nodeWithId(hit.id);
    if (node) {
      setCursor({ index, level: node.level });
      return select(node.first, node.last, true);
    }
    const first = index - (index % layout.blockSize);
    if (hit.classList.contains('head'))
      return select(first, Math.min(first + layout.blockSize, layout.length) - 1, true);
    event.currentTarget.setPointerCapture(event.pointerId);
    gesture.current = {
      anchor: event.shiftKey ? gesture.current.anchor : index,
      dragging: true,
      extended: false,
    };
    return event.shiftKey ? extendTo(index) : setCursor({ index });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const inTree = movedInTree(event, cursor, grid, layout);
    const page = layout.tree
      ? columns.last - columns.first + 1
      : Math.floor(window.height / ROW_HEIGHT) * layout.blockSize;
    const target = movedBy(event, active, layout, page);
    if (inTree) moveTo((gesture.current.anchor = inTree.index), inTree.level);
    else if (target !== undefined && event.shiftKey) extendTo(target);
    else if (target !== undefined) moveTo((gesture.current.anchor = target));
    else if (activeNode && (event.key === ' ' || event.key === 'Enter'))
      select(activeNode.first, activeNode.last, true);
    else if (event.key === ' ') select(active, active, true);
    else if (event.key === 'Enter' || event.key === 'F2') startEditing();
    else if (/^[-\d.]$/.test(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey)
      startEditing(event.key);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const spacer = spacerFor(geometry.content);
  // Scrolling only moves one layer, and its rows are drawn again only when they change. The layer's origin follows the
  // offset in large steps, so that the pixel positions stay small.
  const origin = { x: offset.x - (offset.x % ORIGIN_STRIDE), y: offset.y - (offset.y % ORIGIN_STRIDE) };
  const rows = useMemo(() => {
    const editor = editing && (
      <CellEditor
        {...editing}
        onCancel={stopEditing}
        onCommit={(text) => {
          isEditSent.current = true;
          send({ type: 'editCell', index: active, text });
        }}
      />
    );
    const shared = {
      view,
      geometry,
      origin,
      editor,
      pointed,
      columns,
      scrollLeft: offset.x,
      firstColumn: grid.firstColumn,
    };
    return grid.rows.map((row) => (
      <ValueRow key={row.block} row={row} active={activeNode ? undefined : active} {...shared} />
    ));
  }, [view, grid, cursor, pointed, editing, client.width, origin.y, offset.x]);
  const levelsShown = geometry.levelsIn(offset, window);
  const levels = useMemo(
    () =>
      grid.levels
        .map(
          (nodes, level) =>
            contains(levelsShown, level) && (
              <LevelRow
                key={level}
                {...{ level, nodes, geometry, origin, columns, pointed }}
                active={activeNode}
              />
            ),
        )
        .toReversed(),
    [
      grid,
      cursor,
      pointed,
      geometry.cellWidth,
      geometry.isNarrow,
      columns.first,
      columns.last,
      levelsShown.first,
      levelsShown.last,
    ],
  );
  const sheet = (content: ComponentChildren, y: number): JSX.Element => (
    <div
      role="presentation"
      class="sheet"
      style={{ transform: `translate(${px(origin.x - offset.x)}, ${px(y)})` }}
    >
      {content}
    </div>
  );
  return (
    <div>
      <MoreColumns
        shown={columns}
        total={geometry.columns}
        noun={layout.tree ? 'value' : 'column'}
        onScroll={(by) => scrollTo({ ...offset, x: offset.x + by * geometry.cellWidth })}
      />
      <div
        ref={scroller}
        class={classes('grid', geometry.isNarrow && 'narrow')}
        role="grid"
        tabIndex={0}
        aria-label={
          layout.tree ? 'The nodes, level by level, and then the values' : 'The values, one row a block'
        }
        aria-describedby="grid-keys"
        aria-multiselectable="true"
        aria-rowcount={layout.blockCount + (layout.tree?.levels ?? 0)}
        aria-colcount={geometry.columns + (layout.tree ? 0 : 1)}
        aria-activedescendant={
          activeNode
            ? contains(levelsShown, activeNode.level) && contains(columns, active)
              ? nodeId(activeNode)
              : undefined
            : activeCell && cellId(active)
        }
        onScroll={onScroll}
        onWheel={onWheel}
        onKeyDown={onKeyDown}
        onKeyUp={({ key }) => key === 'Shift' && endGesture()}
        onPointerDown={onPointerDown}
        onPointerOver={(event) => setHoveredId(closest(event, '.node')?.id)}
        onPointerLeave={() => setHoveredId(undefined)}
        onPointerMove={(event) =>
          gesture.current.dragging && indexUnder(event) !== active && extendTo(indexUnder(event))
        }
        onPointerUp={endGesture}
        onPointerCancel={endGesture}
        onDblClick={(event) => indexUnder(event) === active && !activeNode && !editing && startEditing()}
      >
        <div role="presentation" style={{ width: px(spacer.width), height: px(spacer.height) }}>
          <div
            role="rowgroup"
            class="window"
            style={{
              width: px(Math.min(window.width, spacer.width)),
              height: px(Math.min(window.height, spacer.height)),
            }}
          >
            {sheet(layout.tree ? levels : rows, origin.y - offset.y)}
            {layout.tree && (
              <div role="presentation" class="values-row">
                {sheet(rows, 0)}
              </div>
            )}
          </div>
        </div>
      </div>
    </div>
  );
}

const closest = ({ target }: Event, selector: string): Element | null =>
  target instanceof Element ? target.closest(selector) : null;

function measureCharacter(): number {
  const probe = document.body.appendChild(
    Object.assign(document.createElement('span'), { className: 'value probe', textContent: '0'.repeat(100) }),
  );
  const { width } = probe.getBoundingClientRect();
  probe.remove();
  return width / 100 || 8;
}
