const FULL_WIDTH = Array.from('，、；：＝－［］【】（）｛｝', (mark, i) => [mark, ',,;:=-[][](){}'[i]]);

/** Replaces full-width punctuation with ASCII, and CR line ends with LF. All offsets stay the same. */
export function withPlainMarks(text: string): string {
  const firstReturn = text.indexOf('\r');
  const lines = firstReturn < 0 || text[firstReturn + 1] === '\n' ? text : text.replace(/\r(?!\n)/g, '\n');
  return FULL_WIDTH.reduce((result, [wide, plain]) => result.replaceAll(wide, plain), lines);
}
