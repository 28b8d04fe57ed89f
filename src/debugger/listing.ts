import { MAX_SIZE } from '../core/limits.ts';
import type { DebugVariable, VariableRequest } from './adapter.ts';
import { childrenOf } from './requests.ts';

/** Returns false only if the group's name, such as `[100:1100]`, shows that it has no index in [start, end). */
function mayOverlap({ name }: DebugVariable, start: number, end: number): boolean {
  const [, low, high] = /(\d+)\D+(\d+)/.exec(name) ?? [];
  return low === undefined || (Number(low) < end && Number(high) >= start);
}

/** Finds an array's elements among its children, through pages and groups. */
export class Listing {
  /** One more than the highest index seen. */
  extent = 0;
  /** Whether there is a sign that the debugger left elements out. */
  isTruncated = false;
  readonly #request: VariableRequest;
  readonly #array: DebugVariable;
  readonly #elements = new Map<number, DebugVariable>();
  readonly #groups: DebugVariable[] = [];
  #children: DebugVariable[] | undefined;

  constructor(request: VariableRequest, array: DebugVariable) {
    this.#request = request;
    this.#array = array;
  }

  /** Returns the array's direct children, without paging. */
  async children(): Promise<DebugVariable[]> {
    if (!this.#children) {
      this.#children = await childrenOf(this.#request, this.#array);
      this.#take(this.#children);
    }
    return this.#children;
  }

  async listAll(): Promise<void> {
    await this.children();
    while (this.extent <= MAX_SIZE && (await this.#openGroup(0, Infinity))) this.#request.onProgress?.(0);
  }

  /** An element that the debugger does not give is undefined. */
  async elements(start: number, count: number): Promise<(DebugVariable | undefined)[]> {
    const known = (): (DebugVariable | undefined)[] =>
      Array.from({ length: count }, (_, i) => this.#elements.get(start + i));
    if (!this.#request.adapter.isPaged(this.#array)) await this.children();
    else if (known().includes(undefined)) {
      this.#elements.clear();
      this.#take(await childrenOf(this.#request, this.#array, { start, count }));
    }
    let elements = known();
    while (elements.includes(undefined) && (await this.#openGroup(start, start + count))) elements = known();
    return elements;
  }

  async #openGroup(start: number, end: number): Promise<boolean> {
    const at = this.#groups.findIndex((group) => mayOverlap(group, start, end));
    if (at >= 0) this.#take(await childrenOf(this.#request, this.#groups.splice(at, 1)[0]));
    return at >= 0;
  }

  #take(children: readonly DebugVariable[]): void {
    const { adapter } = this.#request;
    this.isTruncated ||= adapter.listLimits?.includes(children.length) ?? false;
    for (const child of children) {
      const digits = /^(?:\[(\d+)\]|(\d+))$/.exec(child.name)?.slice(1).find(Boolean);
      if (digits !== undefined) {
        this.#elements.set(Number(digits), child);
        this.extent = Math.max(this.extent, Number(digits) + 1);
      } else if (child.variablesReference > 0 && adapter.isGroup(child)) this.#groups.push(child);
      else this.isTruncated ||= /\.\.\.|…|too large|more/i.test(child.name);
    }
  }
}
