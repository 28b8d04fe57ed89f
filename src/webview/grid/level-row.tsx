import type { JSX } from 'preact';
import type { NodeView, Range } from '../../protocol.ts';
import { classes, px, shorten } from '../text.ts';
import { GAP, Geometry, LEVEL_HEIGHT, type Point } from './geometry.ts';
import { columnsOf } from './keys.ts';
import { OUT_OF_DATE, TOUCH_NAMES } from './marks.ts';

export const nodeId = ({ level, first }: NodeView): string => `node-${level}-${first}`;

/** Captions have a smaller font than values, so this many of their characters fit in the width of one digit. */
const CAPTION_CHARACTERS = 1.25;

interface LevelProps {
  readonly level: number;
  readonly nodes: readonly NodeView[];
  readonly geometry: Geometry;
  /** The point of the content that positions are measured from. */
  readonly origin: Point;
  /** The columns on screen. A node is cut to them, so that its labels stay visible. */
  readonly columns: Range;
  readonly active: NodeView | undefined;
  readonly pointed: NodeView | undefined;
}

function spokenName({ index, bits, covers, aggregate, shouldBe, tag, isBehind, touch }: NodeView): string {
  const parts = [
    `Node ${index}`,
    bits && `${bits} in binary`,
    `covers ${covers}`,
    `aggregate ${shorten(aggregate, 100)}`,
    shouldBe && `wrong, should be ${shorten(shouldBe, 100)}`,
    tag && `lazy tag ${shorten(tag, 100)}`,
    isBehind && OUT_OF_DATE,
    touch && TOUCH_NAMES[touch],
  ];
  return parts.filter(Boolean).join(', ');
}

/** Shows one level of a tree. Each node is drawn above the values that it covers. */
export function LevelRow({
  level,
  nodes,
  geometry,
  origin,
  columns,
  active,
  pointed,
}: LevelProps): JSX.Element | null {
  const { layout, cellWidth } = geometry;
  const cut = (range: Range): Range => ({
    first: Math.max(range.first, columns.first),
    last: Math.min(range.last, columns.last),
  });
  const across = ({ first, last }: Range, inset: number): { left: string; width: string } => ({
    left: px(first * cellWidth - origin.x + inset),
    width: px((last - first + 1) * cellWidth - GAP),
  });
  const isInView = ({ first, last }: Range): boolean => first <= last;
  const shown = nodes.filter((node) => isInView(cut(columnsOf(node, layout))));
  const underlined = layout.tree?.hasOverlaps
    ? nodes.filter((node) => (node.touch === 'read' || node === pointed) && isInView(cut(node)))
    : [];
  return (
    <div
      role={shown.length > 0 ? 'row' : 'presentation'}
      class="row"
      aria-rowindex={shown.length > 0 ? (layout.tree?.levels ?? 0) - level : undefined}
      style={{ top: px(geometry.topOfLevel(level) - origin.y), height: px(LEVEL_HEIGHT) }}
    >
      {shown.map((node) => {
        const whole = columnsOf(node, layout);
        const { first, last } = cut(whole);
        const room = geometry.charactersIn(last - first + 1);
        const tag = node.tag && shorten(node.tag, Math.max(Math.floor(room / 2), 4));
        const shouldBe = node.shouldBe && shorten(node.shouldBe, Math.max(Math.floor((room - 2) / 2), 4));
        const taken = (tag ? tag.length + 1 : 0) + (shouldBe ? shouldBe.length + 2 : 0);
        return (
          <div
            key={node.first}
            id={nodeId(node)}
            role="gridcell"
            aria-colindex={whole.first + 1}
            aria-colspan={whole.last - whole.first + 1}
            title={spokenName(node)}
            class={classes(
              'box node',
              node.touch && `touch ${node.touch}`,
              node.isBehind && 'behind',
              node.shouldBe && 'wrong',
              node.isCurrent && 'current',
              node === active && 'active',
              whole.first < first && 'open-left',
              last < whole.last && 'open-right',
            )}
            style={across({ first, last }, 0)}
          >
            <span class="unseen">{spokenName(node)}</span>
            <span aria-hidden class={classes('caption index', layout.tree?.hasOverlaps && 'in-table')}>
              {node.index}
              {node.bits && <span class="bits">{node.bits}₂</span>}
            </span>
            <span aria-hidden class="content">
              <span class="value">{shorten(node.aggregate, Math.max(room - taken, 4))}</span>
              {shouldBe && <span class="should-be">≠ {shouldBe}</span>}
              {tag && <span class="pending">{tag}</span>}
            </span>
            <span aria-hidden class="caption covers">
              {shorten(node.covers, Math.floor(room * CAPTION_CHARACTERS) + 1)}
            </span>
          </div>
        );
      })}
      {underlined.map((node) => (
        <span key={`reach ${node.first}`} class="reach" style={across(cut(node), GAP / 2)} />
      ))}
    </div>
  );
}
