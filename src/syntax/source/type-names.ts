import type { Language, ScalarType } from '../languages/language.ts';
import { lookUp } from '../languages/scalar-types.ts';

/** Matches `typedef long long ll;`, `using ll = long long`, `type ll = i64` and `#define ll long long`. */
const ALIAS =
  /\btypedef\s+(?<meaning>[^;\n]{1,80}?)\s+(?<name>\w+)\s*;|(?:\b(?:using|type)\s+(?<alias>\w+)\s*=\s*|#define[ \t]+(?<macro>\w+)[ \t]+)(?<body>[A-Za-z_][\w :<>,]{0,80})/g;
const MAX_ALIAS_CHAIN = 4;
const MAX_WORDS_IN_TYPE_NAME = 4;

/** Finds the language's number types in code, through the file's own aliases. */
export class TypeNames {
  readonly #types: Language['types'];
  readonly #aliases = new Map<string, string>();

  constructor(code: string, { types, dynamic }: Language) {
    this.#types = types;
    if (dynamic || Object.keys(types).length === 0) return;
    for (const { groups = {} } of code.matchAll(ALIAS)) {
      this.#aliases.set(groups.name ?? groups.alias ?? groups.macro, (groups.meaning ?? groups.body).trim());
    }
  }

  /** `text` with aliases written out. */
  expand(text: string, used: readonly string[] = []): string {
    if (this.#aliases.size === 0 || used.length === MAX_ALIAS_CHAIN) return text;
    return text.replace(/\w+/g, (word) => {
      const meaning = used.includes(word) ? undefined : this.#aliases.get(word);
      return meaning === undefined ? word : this.expand(meaning, [...used, word]).slice(0, 200);
    });
  }

  /** Returns the type if the whole text is its name. The result has that name, with aliases expanded. */
  named(text: string): ScalarType | undefined {
    const name = this.expand(text).trim().replace(/\s+/g, ' ');
    const type = lookUp(this.#types, name.replace(/^std::/, ''));
    return type && { ...type, name };
  }

  /** Returns the type that `text` mentions, or undefined if it mentions different types, as in pair<double, int>. */
  mentionedIn(text: string): ScalarType | undefined {
    const words = this.expand(text).match(/\w+|[^\w\s]/g) ?? [];
    const found: ScalarType[] = [];
    for (let at = 0; at < words.length; at++) {
      for (let length = Math.min(MAX_WORDS_IN_TYPE_NAME, words.length - at); length > 0; length--) {
        const name = words.slice(at, at + length).join(' ');
        const type = lookUp(this.#types, name);
        if (!type) continue;
        found.push({ ...type, name });
        at += length - 1;
        break;
      }
    }
    const [first] = found;
    const agree = found.every(({ kind, width, single }) => {
      return kind === first.kind && width === first.width && single === first.single;
    });
    return agree ? first : undefined;
  }
}
