import { count } from '../core/format.ts';

/**
 * Collects the guesses and conversions that the user should see. It keeps the first note of each kind, and counts the
 * rest.
 */
export class Notes {
  readonly #byKind = new Map<string, { text: string; more: number }>();

  add(text: string, kind: string = text): void {
    const earlier = this.#byKind.get(kind);
    if (earlier) earlier.more += Number(earlier.text !== text);
    else this.#byKind.set(kind, { text, more: 0 });
  }

  list(): string[] {
    return Array.from(this.#byKind.values(), ({ text, more }) =>
      more ? `${text} (${count(more)} more like this.)` : text,
    );
  }
}
