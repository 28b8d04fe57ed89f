import type { Adapter, Probe, Slicing } from './adapter.ts';
import { GENERIC } from './generic.ts';
import { fixedLength, isPointer, NATIVE } from './native.ts';

const LIST_LIMIT = 1000;
/** GDB's default for `max-value-size`. */
const MAX_SLICE_BYTES = 65_536;
/** Listing an array of up to this many elements is quicker than slicing it. */
const MAX_LISTED_LENGTH = 100;

/** `locate` returns a pointer to an element, and in `run` the number of elements that are contiguous from there. */
async function inMemory(
  probe: Probe,
  length: number | undefined,
  locate: (index: number) => { pointer: string; run: number },
): Promise<Slicing> {
  const element = (index: number): string => `*${locate(index).pointer}`;
  const bytes = (await probe.integer(`sizeof(${element(0)})`)) || MAX_SLICE_BYTES;
  const most = Math.min(LIST_LIMIT, Math.floor(MAX_SLICE_BYTES / bytes));
  return {
    length,
    element,
    slice(start, wanted) {
      const { pointer, run } = locate(start);
      const count = Math.min(wanted, run, most);
      // The adapter turns `pointer,count` into an array, in the syntax of GDB or of LLDB.
      return count > 1 ? { expression: `${pointer},${count}`, count } : undefined;
    },
  };
}

const contiguous = (probe: Probe, base: string, length?: number): Promise<Slicing> =>
  inMemory(probe, length, (index) => ({ pointer: `(${base} + ${index})`, run: Infinity }));

async function vector(probe: Probe, start: string, finish: string): Promise<Slicing | undefined> {
  const length = await probe.integer(`${finish} - ${start}`);
  return length === undefined ? undefined : contiguous(probe, start, length);
}

async function bitVector(probe: Probe, start: string, finish: string): Promise<Slicing | undefined> {
  const width = await probe.integer(`8 * sizeof(*${start}._M_p)`);
  const length =
    width && (await probe.integer(`(${finish}._M_p - ${start}._M_p) * ${width} + ${finish}._M_offset`));
  if (!width || length === undefined) return undefined;
  return {
    length,
    element: (index) => `(${start}._M_p[${Math.floor(index / width)}] >> ${index % width} & 1) != 0`,
    slice: () => undefined,
  };
}

async function deque(probe: Probe, start: string, finish: string): Promise<Slicing | undefined> {
  const block = await probe.integer(`${start}._M_last - ${start}._M_first`);
  const skipped = await probe.integer(`${start}._M_cur - ${start}._M_first`);
  if (!block || skipped === undefined) return undefined;
  const end = await probe.integer(
    `(${finish}._M_node - ${start}._M_node) * ${block} + (${finish}._M_cur - ${finish}._M_first)`,
  );
  if (end === undefined) return undefined;
  return inMemory(probe, end - skipped, (index) => {
    const [node, offset] = [Math.floor((skipped + index) / block), (skipped + index) % block];
    return { pointer: `(${start}._M_node[${node}] + ${offset})`, run: block - offset };
  });
}

/**
 * Microsoft's C/C++ extension. It has no paging, and GDB gives no length for a container. So the containers of
 * libstdc++ are read through their members: `v[i]` and `v.size()` would call the program's functions.
 */
export const CPPDBG: Adapter = {
  ...NATIVE,
  // In a map, a key and its value count as two.
  listLimits: [LIST_LIMIT, LIST_LIMIT / 2],
  failure: /^-var-create: /,
  isPaged: () => false,
  // Its indexedVariables would count only the children that it lists.
  lengthOf: (array) => fixedLength(array) ?? GENERIC.lengthOf({ ...array, indexedVariables: 0 }, []),
  async slicing(array, path, probe) {
    const length = fixedLength(array);
    if (length !== undefined && length <= MAX_LISTED_LENGTH)
      return { length, element: (index) => `(${path})[${index}]` };
    if (length !== undefined || isPointer(array)) return contiguous(probe, `(${path})`, length);
    const [start, finish] = [`(${path})._M_impl._M_start`, `(${path})._M_impl._M_finish`];
    const type = (await probe.variable(start))?.type ?? '';
    if (/(?:::pointer|\*)$/.test(type)) return vector(probe, start, finish);
    if (type.endsWith('_Bit_iterator')) return bitVector(probe, start, finish);
    if (type.includes('_Deque_')) return deque(probe, start, finish);
    // A child whose type is an alias of an array shows its length only when it is evaluated.
    const aliased = fixedLength((await probe.variable(path)) ?? array);
    return aliased === undefined ? undefined : contiguous(probe, `(${path})`, aliased);
  },
};
