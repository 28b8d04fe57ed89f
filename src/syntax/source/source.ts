import type { Language, ScalarType } from '../languages/language.ts';
import { Brackets } from './brackets.ts';
import { type Definition, Definitions } from './definitions.ts';
import { mask } from './enclosures.ts';
import { TypeNames } from './type-names.ts';

/** A text with its language. Its brackets, types and constants are computed once, when they are first needed. */
export class Source {
  readonly text: string;
  readonly language: Language;
  /** The text with comments and strings masked. */
  readonly code: string;
  /** Where names are looked up: the document around a selection, or this text itself. */
  readonly home: Source;
  #brackets: Brackets | undefined;
  #types: TypeNames | undefined;
  #definitions: Definitions | undefined;

  constructor(text: string, language: Language, home?: Source) {
    this.text = text;
    this.language = language;
    this.code = mask(text, language);
    this.home = home ?? this;
  }

  get brackets(): Brackets {
    return (this.#brackets ??= new Brackets(this.code));
  }

  get types(): TypeNames {
    return (this.home.#types ??= new TypeNames(this.home.code, this.home.language));
  }

  /** The definition of one of the file's constants. Its span lies in `home`. */
  definitionOf(name: string): Definition | undefined {
    return (this.home.#definitions ??= new Definitions(
      this.home.code,
      this.home.language,
      this.home.brackets,
    )).of(name);
  }

  /** Returns the type with this name, which may have a namespace, as in `std::int64_t`. */
  typeNamed(name: string): ScalarType | undefined {
    return this.types.named(name.replace(/^(?:std::|np\.|numpy\.)/, ''));
  }
}
