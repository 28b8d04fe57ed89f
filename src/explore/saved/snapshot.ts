/** The file that holds a panel's values when they are too many for its saved state. */
import * as v from 'valibot';
import type { Values } from '../../core/numbers/numeric.ts';
import { pack } from '../../core/numbers/values.ts';
import { pieces, wholeOf } from '../../core/range.ts';
import type { Task } from '../../core/task.ts';
import { encodeNum, NumSchema, validated } from '../state/schemas.ts';

/** The last byte of a snapshot says whether it holds little-endian doubles or text. */
const [DOUBLES, TEXT] = [0, 1];
const SLICE = 16_384;
/** A prime below 2^53. The remainder of a bigint then fits in a double, and depends on every digit. */
const PRIME = 9_007_199_254_740_881n;

export function encodeSnapshot(values: Values): Uint8Array {
  const isDoubles = values instanceof Float64Array;
  const body = isDoubles
    ? new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
    : new TextEncoder().encode(values.map(encodeNum).join(' '));
  const bytes = new Uint8Array(body.length + 1);
  bytes.set(body);
  bytes[body.length] = isDoubles ? DOUBLES : TEXT;
  return bytes;
}

export function decodeSnapshot(bytes: Uint8Array): Values | undefined {
  const body = new Uint8Array(bytes.subarray(0, -1));
  if (bytes.at(-1) === DOUBLES) return body.length % 8 === 0 ? new Float64Array(body.buffer) : undefined;
  return pack(
    validated(v.array(NumSchema), new TextDecoder().decode(body).split(' '), 'The saved values are damaged'),
  );
}

/**
 * The checksum detects an older snapshot of the same length. Saved states contain it, so do not change the algorithm.
 */
export function* checksumOf(values: Values): Task<number> {
  const doubles = new Float64Array(SLICE);
  const words = new Int32Array(doubles.buffer);
  let hash = 0;
  for (const { first, last } of pieces(wholeOf(values), SLICE)) {
    if (values instanceof Float64Array) doubles.set(values.subarray(first, last + 1));
    // A text snapshot saves -0 as 0. Adding 0 does the same here, so that the checksums agree.
    else
      doubles.set(
        values
          .slice(first, last + 1)
          .map((value) => (typeof value === 'bigint' ? Number(value % PRIME) : value + 0)),
      );
    for (let i = 0; i < 2 * (last - first + 1); i++) {
      hash = Math.imul(hash ^ words[i], 0x9e37_79b1);
      hash ^= hash >>> 15;
    }
    yield last / values.length;
  }
  return hash >>> 0;
}
