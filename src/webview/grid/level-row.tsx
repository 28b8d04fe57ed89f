import type { JSX } from 'preact';
import type { NodeView, Range } from '../../protocol.ts';
import { classes, px, shorten } from '../text.ts';
import { fitNode } from './fit.ts';
import { FittedText } from './fitted-text.tsx';
import { type Geometry, LEVEL_HEIGHT, type Point } from './geometry.ts';
import { columnsOf } from './keys.ts';
import { OUT_OF_DATE, TOUCH_NAMES } from './marks.ts';

export const nodeId = ({ level, first }: NodeView): string => `node-${level}-${first}`;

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
  const { layout, cellWidth, gap, characterWidth } = geometry;
  const cut = (range: Range): Range => ({
    first: Math.max(range.first, columns.first),
    last: Math.min(range.last, columns.last),
  });
  const across = ({ first, last }: Range, inset: number): { left: string; width: string } => ({
    left: px(first * cellWidth - origin.x + inset),
    width: px((last - first + 1) * cellWidth - gap),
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
        const text = fitNode(node, {
          room: geometry.roomIn(last - first + 1),
          characterWidth,
          isNarrow: geometry.isNarrow && first === last,
          isInTable: layout.tree?.hasOverlaps === true,
        });
        const bits = <FittedText class="caption bits" fitted={text.bits} />;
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
              text.isStacked && 'stacked',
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
            <span aria-hidden class="line">
              <FittedText class="caption index" fitted={text.index} />
              {!text.isStacked && bits}
            </span>
            <span aria-hidden class="line content">
              <FittedText class="value" fitted={text.aggregate} />
              <FittedText
                class="should-be"
                fitted={text.shouldBe && { ...text.shouldBe, text: `≠ ${text.shouldBe.text}` }}
              />
              <FittedText class="pending" fitted={text.tag} />
            </span>
            <span aria-hidden class="line">
              {text.isStacked && bits}
              <FittedText class="caption covers" fitted={text.covers} />
            </span>
          </div>
        );
      })}
      {underlined.map((node) => (
        <span key={`reach ${node.first}`} class="reach" style={across(cut(node), gap / 2)} />
      ))}
    </div>
  );
}
