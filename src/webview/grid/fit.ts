/** Fits text into a box. The text gets a smaller font first, and loses characters only if that is not enough. */
import type { NodeView } from '../../protocol.ts';
import { shorten } from '../text.ts';

/** The smallest font that is still easy to read, as a fraction of the usual font of a number. */
export const MIN_NUMBER_SCALE = 0.7;
/** Captions and tags have a smaller font already, so they shrink less. */
const MIN_CAPTION_SCALE = 0.75;
/** The font size of a caption or a tag in pixels, and as a fraction of the font of a number. */
const CAPTION_SIZE = 10;
export const CAPTION_SCALE = 0.8;
/** The width of the parentheses around an aggregate that is out of date, in digits. */
export const PARENTHESES = 0.8;
/** The width of the sign before the right number, in digits. */
export const NOT_EQUAL_SIGN = 1.5;
/** The width of the border and the padding of a tag. */
const TAG_FRAME = 6;
/** The space between two texts on one line. */
const SPACE = 4;
/** The space that a number keeps from the border if it can, in digits. A minus sign must not look like a part of the border. */
const MARGIN = 0.4;
/** The captions in narrow columns all start this small, so that their sizes differ little. */
const NARROW_CAPTION_SCALE = 0.9;
const FEWEST_CHARACTERS = 4;

export interface Fitted {
  readonly text: string;
  /** The size of the font, as a fraction of its usual size. */
  readonly scale: number;
}

/** `room` is measured in digits, and so is `marks`, which is the width of what the style sheet adds to the text. */
export function fitNumber(text: string, room: number, marks = 0, minScale = MIN_NUMBER_SCALE): Fitted {
  const isWhole = (text.length + marks) * minScale <= room;
  const shown = isWhole ? text : shorten(text, Math.max(Math.floor(room - marks), FEWEST_CHARACTERS));
  const width = shown.length + marks;
  return { text: shown, scale: Math.min(Math.max((room - MARGIN) / width, minScale), room / width, 1) };
}

/** Returns the width of a caption in pixels. The widths are those of DejaVu Sans, which is wider than other common fonts. */
export const captionWidth = (text: string): number =>
  CAPTION_SIZE *
  Array.from(text, (char) =>
    ', '.includes(char) ? 0.32 : '[]()'.includes(char) ? 0.39 : char === '#' ? 0.84 : 0.64,
  ).reduce((sum, width) => sum + width, 0);

/** A caption that does not fit is left out, because a part of an index would look like another index. */
function fitCaption(text: string, room: number, largest: number): Fitted | undefined {
  const scale = Math.min(room / captionWidth(text), largest);
  return scale < MIN_CAPTION_SCALE ? undefined : { text, scale };
}

export interface NodeBox {
  /** The width inside the node's border, in pixels. */
  readonly room: number;
  readonly characterWidth: number;
  /** Whether the node has one column, and that column is narrower than usual. */
  readonly isNarrow: boolean;
  /** Whether the node is in a table. The index of any other node has a "#" before it. */
  readonly isInTable: boolean;
}

export interface NodeText {
  readonly index: Fitted | undefined;
  readonly bits: Fitted | undefined;
  readonly aggregate: Fitted;
  readonly shouldBe: Fitted | undefined;
  readonly tag: Fitted | undefined;
  readonly covers: Fitted | undefined;
  /** Whether the bits, the right number and the tag are on the third line. */
  readonly isStacked: boolean;
}

/**
 * A node has three lines: its index and bits, then its aggregate, right number and tag, and then its range. If a line
 * is too long, its end moves to the third line and replaces the range, which the position of the node also shows.
 */
export function fitNode(node: NodeView, { room, characterWidth, isNarrow, isInTable }: NodeBox): NodeText {
  const index = isInTable ? node.index : `#${node.index}`;
  const bits = node.bits && `${node.bits}₂`;
  const parentheses = node.isBehind ? PARENTHESES : 0;
  const tagCharacter = characterWidth * CAPTION_SCALE;
  const shouldBeWidth = node.shouldBe ? (node.shouldBe.length + NOT_EQUAL_SIGN) * characterWidth : 0;
  const tagWidth = node.tag ? node.tag.length * tagCharacter + TAG_FRAME : 0;
  const notesWidth = shouldBeWidth + tagWidth;
  const space = node.shouldBe && node.tag ? SPACE : 0;
  const aggregateWidth = (node.aggregate.length + parentheses) * characterWidth;
  const isStacked = bits
    ? isNarrow || captionWidth(index + bits) + SPACE > room
    : notesWidth > 0 && aggregateWidth + SPACE + notesWidth + space > room;
  const share = (room - space) / notesWidth;
  // A bracket has an empty pixel on its outer side, so a caption may be a little wider than a number.
  const captionRoom = room + 2;
  const captionScale = isNarrow ? NARROW_CAPTION_SCALE : 1;
  const covers = isNarrow ? node.covers.replaceAll(', ', ',') : node.covers;
  return {
    index: fitCaption(index, captionRoom, captionScale),
    bits: bits ? fitCaption(bits, room, captionScale) : undefined,
    aggregate: fitNumber(node.aggregate, room / characterWidth, parentheses),
    shouldBe: node.shouldBe
      ? fitNumber(node.shouldBe, (share * shouldBeWidth) / characterWidth, NOT_EQUAL_SIGN)
      : undefined,
    tag: node.tag
      ? fitNumber(node.tag, Math.max(share * tagWidth - TAG_FRAME, 1) / tagCharacter, 0, MIN_CAPTION_SCALE)
      : undefined,
    covers: isStacked ? undefined : fitCaption(covers, captionRoom, captionScale),
    isStacked,
  };
}
