import type { Adapter } from './adapter.ts';
import { childNumber, GENERIC, typesOf } from './generic.ts';

const SEQUENCES = "('list', 'tuple', 'deque', 'array', 'ndarray', 'range', 'bytearray', 'bytes')";
const LIBRARIES = "('builtins', 'collections', 'array', 'numpy')";

/**
 * Returns an expression that calls a method of the library's class, so that an override in the program is never run.
 */
const libraryCall = (path: string, method: string, argument = ''): string =>
  `(lambda x: [c for c in x.__class__.__mro__ if c.__name__ in ${SEQUENCES} and c.__module__ in ${LIBRARIES}][0].${method}(x${argument}))((${path}))`;

/** Rounds to the nearest 16-bit float. */
function toHalf(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const step = 2 ** (Math.max(Math.floor(Math.log2(Math.abs(value))), -14) - 10);
  return Math.round(value / step) * step;
}

/**
 * Python's debugger. It has no paging. The first values are followed by `more`, which has groups such as `[100:1100]`.
 */
export const DEBUGPY: Adapter = {
  ...GENERIC,
  isPaged: () => false,
  lengthOf: (_, children) => childNumber(children, 'len()'),
  // A subclass of dict or set can have any name, but its value prints in braces.
  isKeyed: ({ type = '', value }) =>
    /^(?:dict|defaultdict|OrderedDict|Counter|set|frozenset)$/.test(type) || /^(?:\w+\()?\{/.test(value),
  isFixedSize: ({ type }) => type === 'ndarray',
  // NumPy names its number types as Go does.
  typeOf: (name) => (/^(?:u?int|float)\d+$/.test(name) ? typesOf('go')(name) : undefined),
  async slicing({ type, variablesReference }, path, probe) {
    if (type === 'list' || type === 'tuple') return { element: (index) => `(${path})[${index}]` };
    if (variablesReference === 0 && type !== 'bytes') return undefined;
    const length = await probe.integer(libraryCall(path, '__len__'));
    if (length === undefined) return undefined;
    return {
      length,
      element: (index) => libraryCall(path, '__getitem__', `, ${index}`),
      slice: (start, count) => ({
        expression: `[*__import__('itertools').islice(${libraryCall(path, '__iter__')}, ${start}, ${start + count})]`,
        count,
      }),
    };
  },
  valueOf(child) {
    const { type = '' } = child;
    // NumPy 2 prints a value as np.int64(5), or as np.longdouble('0.5').
    const value = GENERIC.valueOf({ ...child, value: child.value.replace(/^np\.\w+\('?(.*?)'?\)$/, '$1') });
    if (value === undefined || !/^(?:float\d*|longdouble)$/.test(type)) return value;
    // A float prints with the fewest digits that identify it, so rounding to its own type gives the exact value.
    if (type === 'float16') return toHalf(Number(value));
    return type === 'float32' ? Math.fround(Number(value)) : Number(value);
  },
};
