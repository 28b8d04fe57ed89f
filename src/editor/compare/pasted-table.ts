/** Matches a list of lists. In `{[0] = 7, [1] = 3}`, as LLDB prints a list, the inner bracket is only an index. */
const TABLE = /^[^[{]*[[{]\s*(?:\{|\[(?!\d+\]\s*[=:]))/;
const ROW = /[[{][^[\]{}]*[\]}]/g;

/** Returns the text of each row of a pasted table, or undefined if the text is not a table. */
export function rowsOfTable(text: string): string[] | undefined {
  // The brackets of a declaration such as `int table[4][10] =` are not rows.
  const value = text.slice(text.indexOf('=') + 1);
  return TABLE.test(value) ? Array.from(value.matchAll(ROW), ([row]) => row) : undefined;
}
