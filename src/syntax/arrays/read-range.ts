import { compact } from '../../core/numbers/integers.ts';
import { MAX_SIZE } from '../../core/limits.ts';
import type { Task } from '../../core/task.ts';
import { InputError, quote } from '../input-error.ts';
import { captured } from '../source/scanning.ts';
import type { ElementReader } from './element.ts';
import type { Job } from './job.ts';
import type { RangePiece } from './literals.ts';
import { tooManyValues } from './value-list.ts';

const VALUES_BETWEEN_PAUSES = 50_000;

export function* readRange({ source, out }: Job, piece: RangePiece, elements: ElementReader): Task<void> {
  const refusal = (problem: string): InputError =>
    new InputError(`The range ${quote(source.text, piece)} ${problem}.`, piece);
  const [start = 0n, stop, last, count, writtenStep] = ['start', 'stop', 'last', 'count', 'step'].map(
    (name) => {
      const span = captured(piece.match, name);
      return span && BigInt(elements.countAt(span));
    },
  );
  const step = writtenStep ?? (piece.form.countsDown && last !== undefined && last < start ? -1n : 1n);
  if (step === 0n) throw refusal('has a step of zero');
  const direction = step > 0n ? 1n : -1n;
  const length = count ?? ((last ?? (stop ?? start) - direction) - start + step) / step;
  if (length > MAX_SIZE) throw tooManyValues(piece);

  const { low, high } = elements.unchanged;
  const ends = length > 0n ? [start, start + (length - 1n) * step] : [];
  if (ends.some((value) => value < low || value > high))
    throw refusal('has values that do not fit the type of the array');
  const first = out.length;
  for (let i = 0; i < length; i++) {
    out.push(compact(start + BigInt(i) * step), piece);
    if ((i + 1) % VALUES_BETWEEN_PAUSES === 0) yield i / Number(length);
  }
  out.markImplied(first);
}
