import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../text.ts';
import type { Point, Size } from './geometry.ts';

/** Browsers limit an element to between 17 and 33 million pixels, and positions become inexact well before that. */
const MAX_EXTENT = 4_000_000;
const LINE_HEIGHT = 40;

/** The size of the element that gives the scroll bars their length. */
export const spacerFor = ({ width, height }: Size): Size => ({
  width: Math.min(width, MAX_EXTENT),
  height: Math.min(height, MAX_EXTENT),
});

export function useClientSize(element: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState({ width: document.body.clientWidth, height: 0 });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    const measure = (): void => setSize({ width: target.clientWidth, height: target.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return size;
}

interface Scroll {
  /** The position of the window in the content. */
  readonly offset: Point;
  readonly scrollTo: (offset: Point) => void;
  readonly onScroll: () => void;
  readonly onWheel: (event: WheelEvent) => void;
}

/**
 * Scrolls content of any size. If the content is larger than an element can be, one pixel of scroll position is several
 * pixels of content. The wheel and the keys still move by exact pixels.
 */
export function useScroll(element: RefObject<HTMLElement | null>, content: Size, window: Size): Scroll {
  const [wanted, setWanted] = useState<Point>({ x: 0, y: 0 });
  /** The last known position of the scroll bars. A scroll event that reports the same position is ignored. */
  const bars = useRef<Point>({ x: 0, y: 0 });
  const spacer = spacerFor(content);
  const maxOffset = {
    x: Math.max(content.width - window.width, 0),
    y: Math.max(content.height - window.height, 0),
  };
  const maxScroll = {
    x: Math.max(spacer.width - window.width, 1),
    y: Math.max(spacer.height - window.height, 1),
  };
  const within = ({ x, y }: Point): Point => ({ x: clamp(x, 0, maxOffset.x), y: clamp(y, 0, maxOffset.y) });
  const offset = within(wanted);

  const scrollTo = (target: Point): void => {
    const next = within(target);
    setWanted(next);
    element.current?.scrollTo(
      (next.x * maxScroll.x) / (maxOffset.x || 1),
      (next.y * maxScroll.y) / (maxOffset.y || 1),
    );
    bars.current = { x: element.current?.scrollLeft ?? 0, y: element.current?.scrollTop ?? 0 };
  };
  const onScroll = (): void => {
    const now = { x: element.current?.scrollLeft ?? 0, y: element.current?.scrollTop ?? 0 };
    const along = (axis: 'x' | 'y'): number => {
      if (now[axis] === bars.current[axis]) return offset[axis];
      return now[axis] > maxScroll[axis] - 1
        ? maxOffset[axis]
        : Math.round((now[axis] * maxOffset[axis]) / maxScroll[axis]);
    };
    setWanted({ x: along('x'), y: along('y') });
    bars.current = now;
  };
  const onWheel = (event: WheelEvent): void => {
    if (spacer.width === content.width && spacer.height === content.height) return;
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_HEIGHT;
    const isSideways = event.shiftKey || maxOffset.y === 0;
    const [dx, dy] = isSideways ? [event.deltaX + event.deltaY, 0] : [event.deltaX, event.deltaY];
    scrollTo({ x: offset.x + dx * unit, y: offset.y + dy * unit });
  };
  return { offset, scrollTo, onScroll, onWheel };
}
