import { count } from '../core/format.ts';

/** Guesses and conversions that the user should see. Of each kind it keeps the first and counts the rest. */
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
