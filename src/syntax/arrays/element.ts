import { Fault } from '../../core/numbers/fault.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { isInteger } from '../../core/numbers/integers.ts';
import { equal } from '../../core/numbers/values.ts';
import { Compiler } from '../expressions/compiler.ts';
import { convert, holds, withAllDigits } from '../expressions/conversion.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Machine } from '../expressions/machine.ts';
import { ExpressionParser } from '../expressions/parser.ts';
import { InputError, quote, type Span } from '../input-error.ts';
import type { ScalarType, Typed } from '../languages/language.ts';
import { highest, lowest } from '../languages/scalar-types.ts';
import type { Job } from './job.ts';
import { ANY_NUMBER, type PlainRules } from './plain-numbers.ts';

/** Evaluates the elements of one array, and stores each as its declared type would. */
export class ElementReader {
  /** Describes the plain numbers that the type stores unchanged, so that the fast path can read them. */
  readonly unchanged: Pick<PlainRules, 'fractions' | 'low' | 'high'>;
  readonly #job: Job;
  readonly #type: ScalarType | undefined;
  readonly #machine: Machine;
  readonly #compiler: Compiler;

  constructor(job: Job, type: ScalarType | undefined) {
    this.#job = job;
    this.#type = type;
    this.#machine = { language: job.source.language, running: false, notes: job.notes };
    this.#compiler = new Compiler(job.source, this.#machine, type);
    this.unchanged = unchangedBy(type);
  }

  value(expression: Expression): Num {
    const typed = this.#compiler.constant(expression);
    if (Number.isNaN(typed.value)) this.#refuse(expression, 'is NaN, which is not a number');
    if (this.#type) return this.#store(typed, this.#type, expression);
    if (!holds(typed.type, typed.value)) this.#refuse(expression, `does not fit ${typed.type.name}`);
    return typed.value;
  }

  valueAt(span: Span): Num {
    return this.value(new ExpressionParser(this.#job.source, span).whole());
  }

  /** Evaluates a size or a number of repeats. */
  count(expression: Expression): Num {
    const { value } = new Compiler(this.#job.source, this.#machine).constant(expression);
    if (!isInteger(value)) this.#refuse(expression, 'is not a whole number, so it cannot be a count');
    return value;
  }

  countAt(span: Span): Num {
    return this.count(new ExpressionParser(this.#job.source, span).whole());
  }

  #store(typed: Typed, type: ScalarType, span: Span): Num {
    const { source, notes } = this.#job;
    let stored: Num;
    try {
      stored = convert(typed, type, this.#machine).value;
    } catch (error) {
      if (error instanceof Fault) this.#refuse(span, error.message);
      throw error;
    }
    const alreadyNoted = type.kind === 'float' && isInteger(typed.value);
    if (equal(stored, typed.value) || alreadyNoted) return stored;
    const clamps = type.name.includes('Clamped');
    if (type.kind !== 'float' && (!source.language.narrows || clamps))
      this.#refuse(span, `does not fit ${type.name}`);
    notes.add(`${quote(source.text, span)} is stored as ${withAllDigits(stored)} in ${type.name}.`, 'stored');
    return stored;
  }

  #refuse({ start, end }: Span, predicate: string): never {
    throw new InputError(`${quote(this.#job.source.text, { start, end })} ${predicate}.`, { start, end });
  }
}

function unchangedBy(type: ScalarType | undefined): ElementReader['unchanged'] {
  if (type?.kind === 'bool') return { fractions: false, low: 0, high: 1 };
  if (type?.single) return { fractions: false, low: -(2 ** 24), high: 2 ** 24 };
  if (type?.width)
    return { fractions: false, low: Number(lowest(type).value), high: Number(highest(type).value) };
  return { ...ANY_NUMBER, fractions: type?.kind !== 'integer' };
}
