import { slice } from '../../../syntax/source/scanning.ts';
import type { Library, DeclaredType } from '../read/library.ts';
import { FUNCTION_PARAMETER } from '../read/value-types.ts';
import {
  asTerm,
  braced,
  combined,
  type DriverDialect,
  identityOf,
  indent,
  isOwnType,
  onlyIf,
  valueTypeName,
} from './dialect.ts';

const DEFAULT_TYPE = 'i64';

const nameOf = ({ name }: Pick<DeclaredType, 'name'>): string => name || DEFAULT_TYPE;

const borrowed = (text: string, { reference }: DeclaredType): string =>
  reference ? `${reference === 'mutable' ? '&mut ' : '&'}${asTerm(text)}` : text;

export const RUST: DriverDialect = {
  comment: '//',
  end: ';',
  read: 'numbers.next().unwrap()',
  fileName: (stem) => `${stem}_driver.rs`,
  program(body, { library, userFile }) {
    const main = braced('pub fn driver_main()', [
      'let input = std::io::read_to_string(std::io::stdin()).unwrap();',
      'let mut numbers = input.split_whitespace().map(|word| word.parse::<i64>().unwrap());',
      ...body,
    ]);
    const path = JSON.stringify(userFile);
    const gcd =
      'fn driver_gcd<T: Copy + Default + PartialEq + std::ops::Rem<Output = T>>(u: T, v: T) -> T {\n    if v == T::default() { u } else { driver_gcd(v, u % v) }\n}';
    return [
      // A file with `#![…]` or `//!` must be a module of its own, and the driver then sees only what is public.
      ...(/^\s*(?:#!\[|\/[/*]!)/m.test(library.source.text)
        ? [`#[path = ${path}]`, 'mod tested;', '', ...main]
        : ['mod tested {', ...indent([`include!(${path});`, '', ...main]), '}']),
      'use tested::*;',
      ...onlyIf(
        body.some((line) => line.includes('driver_gcd')),
        '',
        gcd,
      ),
      '',
      'fn main() { driver_main() }',
    ];
  },
  declare: (name, value, kind) =>
    `let ${kind === 'object' ? 'mut ' : ''}${name} = ${value}${kind === 'count' ? ' as usize' : ''}`,
  newArray: (name, type, length) => [`let mut ${name} = vec![0 as ${nameOf(type)}; ${length}];`],
  repeat: (counter, count, body) => braced(`for ${counter} in 0..${count}`, body),
  when: (test, body) => braced(`if ${test}`, body),
  number(text, type) {
    const cast = `${asTerm(text)} as ${nameOf(type)}`;
    return type.kind === 'array' ? cast : borrowed(cast, type);
  },
  array: (name, type) => (type.reference ? borrowed(name, type) : `${name}.clone()`),
  combine({ node }, { library, policy }) {
    const { code } = library.source;
    const value = nameOf({ name: valueTypeName(library) });
    const operands = /\b(?:fn|Fn|FnMut)\(\s*&/.test(code)
      ? `&u: &${value}, &v: &${value}`
      : `u: ${value}, v: ${value}`;
    const closure = `|${operands}| ${combined(policy, (name) => (name === 'gcd' ? 'crate::driver_gcd' : `std::cmp::${name}`))}`;
    return node.parameters.some((each) => /\bBox</.test(slice(code, each)))
      ? `Box::new(${closure})`
      : closure;
  },
  identity: (type, { policy }) =>
    identityOf(policy, `${nameOf(type)}::MIN`, `${nameOf(type)}::MAX`).replace('-1', '!0'),
  create(name, creator, args, _size, { library, given }) {
    const types = typeParametersOf(library).map(
      (each) => given.get(each) ?? (FUNCTION_PARAMETER.test(each) ? '_' : DEFAULT_TYPE),
    );
    const path = [
      ...library.scopes,
      library.name,
      ...onlyIf(types.length > 0, `<${types.join(', ')}>`),
      creator?.name,
    ];
    return `let mut ${name} = ${path.join('::')}(${args})`;
  },
  outer: ({ name }, { library }) => [...library.scopes, name].join('::'),
  print: (number) => `println!("{}", ${number})`,
  unknownTypes: (library) =>
    library.typeParameters.flatMap(({ name, type }) => (type || isOwnType(name, library) ? [name] : [])),
};

/** The compiler works out lifetimes, whose names are in lower case. */
const typeParametersOf = ({ typeParameters }: Library): string[] =>
  typeParameters.map(({ name }) => name).filter((name) => !/^[a-z]/.test(name));
