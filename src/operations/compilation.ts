/** What is known while one definition is compiled: its variables, and what its code does. */
import { OverBudget } from '../core/budget.ts';
import type { Num } from '../core/numbers/numeric.ts';
import { Refusal } from '../core/refusal.ts';
import { InputError, type Span } from '../syntax/input-error.ts';
import type { Node } from '../syntax/programs/tree.ts';
import type { CatalogueEntry } from './catalogue.ts';
import { type CompiledCode, DefinitionError, OperationNotAllowed } from './machine.ts';

export interface Conventions {
  readonly oneBased: boolean;
  readonly hasModulus?: boolean;
  /** Whether `[l, r]` means `[r, l]` if the input has l > r. */
  readonly endsInAnyOrder?: boolean;
}

/** A number that the definition reads but does not set. It comes from the input. */
export interface InputVariable extends Span {
  readonly name: string;
  readonly slot: number;
}

/** Code, with the slots of the variables that it reads. `ARRAY` stands for the values of the array. */
export interface Traced<T = CompiledCode> {
  readonly code: T;
  readonly reads: ReadonlySet<number>;
}
export const ARRAY = -1;

/** One of the parts of a `where`, which are joined by `and`. */
export interface Condition extends Traced {
  /** The slot of the input k, if it has the form `0 <= k` or `k > 0`. */
  readonly lowerBoundOf?: number;
  /** Set if it has the form `left operator right`. `difference` gives left minus right. */
  readonly comparison?: { readonly operator: string; readonly difference: CompiledCode<Num> };
}

/** An end of a range or an index that has the form `variable + offset`. */
export interface VariableWithOffset {
  readonly slot: number;
  readonly offset: number;
}

/** An index or a range of the array in the definition's own text. For an index, `from` and `to` are the same. */
export interface Access {
  readonly from: Traced<CompiledCode<Num>> & { readonly written?: VariableWithOffset };
  readonly to: Access['from'];
  readonly isHalfOpen: boolean;
  /** Whether it can also be the index after the last one, as for an insertion. */
  readonly reachesEnd: boolean;
  readonly isCertain: boolean;
}

export interface Facts {
  writes: boolean;
  resizes: boolean;
  /** Whether it updates a range in a way that a tree can do lazily. */
  hasFastUpdate: boolean;
  prints: boolean;
  /** It is `other[…]`, which only a reference program can do. */
  isUnknown: boolean;
  /** Set if it adds to old values or multiplies them, so that values can grow with each use. */
  grows?: 'index' | 'range';
  /** The variables that it stores in the array as they are. */
  readonly assigned: Set<string>;
  /** The entries that it uses, with their places. */
  readonly entries: Map<CatalogueEntry, Span>;
}

/** A name is a variable in a slot. In the condition of an entry, it can also stand for an argument. */
export type NameScope = Map<string, number | Traced>;

/** The parts of the compiler call each other through this, so that their files do not import each other. */
export interface CompilerParts {
  expression(c: Compilation, node: Node): CompiledCode;
  statements(c: Compilation, nodes: readonly Node[]): CompiledCode<void>;
}

export class Compilation {
  readonly conventions: Conventions;
  readonly inputs: InputVariable[] = [];
  readonly accesses: Access[] = [];
  readonly conditions: Condition[] = [];
  readonly facts: Facts = {
    writes: false,
    resizes: false,
    hasFastUpdate: false,
    prints: false,
    isUnknown: false,
    assigned: new Set(),
    entries: new Map(),
  };
  scope: NameScope = new Map();
  /** Whether the code being compiled always runs, and sees the array and the inputs as they were before the operation. */
  isCertain = true;
  /** While an entry's definition is compiled, this is where the entry is used. */
  callSite: Span | undefined;
  readonly #parts: CompilerParts;
  readonly #offset: number;
  #slots = 0;
  #reads = new Set<number>();

  /** `offset` is where the definition starts in its file. */
  constructor(parts: CompilerParts, conventions: Conventions, offset: number) {
    this.#parts = parts;
    this.conventions = conventions;
    this.#offset = offset;
  }

  get base(): number {
    return this.conventions.oneBased ? 1 : 0;
  }

  expression(node: Node): CompiledCode {
    return this.#parts.expression(this, node);
  }

  statements(nodes: readonly Node[]): CompiledCode<void> {
    return this.#parts.statements(this, nodes);
  }

  /** Makes a new variable in the current scope, and returns its slot. */
  declare(name: string): number {
    this.scope.set(name, this.#slots);
    return this.#slots++;
  }

  /** Returns the slot of the input with this name. It is added if this is its first use. */
  input(name: string, span: Span): number {
    const known = this.inputs.find((each) => each.name === name);
    if (known) return known.slot;
    this.inputs.push({ name, slot: this.#slots, ...this.placeOf(span) });
    return this.#slots++;
  }

  isInput(slot: number): boolean {
    return this.inputs.some((each) => each.slot === slot);
  }

  /** Whether the code can be run before the operation, and gives the same result then. */
  isKnownBefore({ reads }: Traced<unknown>): boolean {
    return [...reads].every((slot) => slot === ARRAY || this.isInput(slot));
  }

  noteRead(slots: Iterable<number>): void {
    for (const slot of slots) this.#reads.add(slot);
  }

  traced<T>(compile: () => T): Traced<T> {
    const outer = this.#reads;
    const reads = new Set<number>();
    this.#reads = reads;
    const code = compile();
    this.#reads = outer;
    this.noteRead(reads);
    return { code, reads };
  }

  /** Compiles code whose variables are its own, so that reading them is no concern of the code around it. */
  sealed<T>(compile: () => T): T {
    const outer = this.#reads;
    this.#reads = new Set();
    const code = compile();
    this.#reads = outer;
    return code;
  }

  /** Compiles with other variables, or inside an entry. */
  within<T>(state: Partial<Pick<Compilation, 'scope' | 'callSite'>>, compile: () => T): T {
    const { scope, callSite } = this;
    Object.assign(this, state);
    const result = compile();
    Object.assign(this, { scope, callSite });
    return result;
  }

  /** Compiles code that may run any number of times. */
  uncertain<T>(compile: () => T): T {
    const { isCertain } = this;
    this.isCertain = false;
    const result = compile();
    this.isCertain = isCertain;
    return result;
  }

  placeOf(node: Span): Span {
    const { start, end } = this.callSite ?? node;
    return { start: start + this.#offset, end: end + this.#offset };
  }

  error(message: string, node: Span): InputError {
    return new InputError(message, this.placeOf(node));
  }

  /** Gives the place of `node` to the mistakes that `code` finds when it runs. */
  located<T>(node: Span, code: CompiledCode<T>): CompiledCode<T> {
    const place = this.placeOf(node);
    return (machine) => {
      try {
        return code(machine);
      } catch (error) {
        const isMistake =
          error instanceof Refusal && !(error instanceof OverBudget || error instanceof OperationNotAllowed);
        throw isMistake ? new DefinitionError(error.message, place) : error;
      }
    };
  }
}
