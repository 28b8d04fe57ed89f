import { InputError } from '../input-error.ts';
import type { ScalarType } from '../languages/language.ts';
import { BIG, I64 } from '../languages/scalar-types.ts';
import { slice } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import type { UserFunction } from './function.ts';

const MODIFIERS =
  /\b(?:const|constexpr|static|inline|friend|virtual|override|public|private|protected|internal|final|readonly|auto|var|let|pub|in|Self(?:::\w+)?)\b|@\w+|\[.*\]|\w+::$|[&:]/g;

/** `T`, `T2`, or a name that a template introduces, unless the file defines it. */
export function isTypeParameter({ code, types, language }: Source, name: string): boolean {
  if (language.dynamic || !/^[A-Za-z]\w{0,30}$/.test(name) || types.named(name)) return false;
  if (new RegExp(`(?:typename|[<,] ?class) ${name}\\b`).test(code)) return true;
  return (
    /^(?:[A-Z]\d?|T[A-Z][a-z]+)$/.test(name) &&
    !new RegExp(`\\b(?:struct|class|type|#define) ${name}\\b|\\b${name} ?=[^=]`).test(code)
  );
}

/** The number type that a part of a signature names. Undefined if it leaves it open; refused if it is no number. */
export function declaredType({ source, name, nameSpan }: UserFunction, text: string): ScalarType | undefined {
  const written = text.replace(MODIFIERS, ' ').trim();
  const type = source.types.named(written.replace(/^std\s+/, ''));
  if (
    type ||
    written === '' ||
    source.language.dynamic ||
    isTypeParameter(source, source.types.expand(written))
  )
    return type;
  throw new InputError(
    `${name} works on “${written}”, which is not a number type that Range Lens knows.`,
    nameSpan,
  );
}

/** The type of the values: the operation's, else what the language gives to numbers. A type parameter means i64. */
export function valueTypeOf(combine: UserFunction, identity: UserFunction): ScalarType {
  const written: [UserFunction, string][] = [
    ...combine.parameters.map(({ type }): [UserFunction, string] => [combine, type]),
    [combine, combine.returnType],
  ];
  const { language, code } = combine.source;
  if (!language.dynamic) written.push([identity, identity.returnType]);
  const declared = written.map(([owner, text]) => declaredType(owner, text)).find(Boolean);
  if (declared || !language.dynamic) return declared ?? I64;
  const usesBigints =
    !(identity.body instanceof InputError) && /\dn\b|BigInt/.test(slice(code, identity.body));
  return usesBigints ? BIG : language.literalTypes[0];
}
