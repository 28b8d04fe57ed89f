import { lastName, type TypeParameter } from '../../../syntax/programs/tree.ts';
import type { Library } from '../read/library.ts';
import { FUNCTION_PARAMETER } from '../read/value-types.ts';
import {
  braced,
  combined,
  type DriverDialect,
  identityOf,
  indent,
  isOwnType,
  onlyIf,
  valueTypeName,
} from './dialect.ts';

const DEFAULT_TYPE = 'long long';
/** A power of two suits every kind of tree, and this one is above the limit of n. */
const CAPACITY = '1 << 16';

export const CPP: DriverDialect = {
  comment: '//',
  end: ';',
  read: 'driver_read()',
  fileName: (stem) => `${stem}.driver.cpp`,
  program(body, { library, userFile, policy, definitions }) {
    const { code } = library.source;
    const uses = (name: string): boolean => body.some((line) => line.includes(name));
    const operand = /\(\s*[*&]\s*\w+\s*\)\s*\(\s*const/.test(code) ? 'const DriverValue&' : 'DriverValue';
    const limits = 'std::numeric_limits<DriverValue>';
    const takesOperation = uses('driver_combine') || uses('DriverCombine') || uses('driver_identity');
    return [
      '#include <bits/stdc++.h>',
      ...onlyIf(!(code.includes('#include') && code.includes('std::')), 'using namespace std;'),
      ...onlyIf(
        definitions.length > 0,
        '',
        '// Your file uses these names, and does not define them.',
        ...definitions,
        '',
      ),
      '#define main tested_main',
      `#include "${userFile}"`,
      '#undef main',
      '#undef int',
      '',
      ...onlyIf(
        takesOperation,
        `using DriverValue = ${valueTypeName(library) || DEFAULT_TYPE};`,
        `DriverValue driver_combine(${operand} u, ${operand} v) { return ${combined(policy, (name) => `std::${name}`)}; }`,
        `DriverValue driver_identity() { return ${identityOf(policy, `${limits}::lowest()`, `${limits}::max()`)}; }`,
      ),
      ...onlyIf(
        uses('DriverCombine'),
        'struct DriverCombine {',
        '    DriverCombine(decltype(&driver_combine) = nullptr) {}',
        '    DriverValue operator()(DriverValue u, DriverValue v) const { return driver_combine(u, v); }',
        '};',
      ),
      'long long driver_read() { long long number; std::cin >> number; return number; }',
      'void driver_print(long long number) { std::printf("%lld\\n", number); std::fflush(stdout); }',
      '',
      'int main() {',
      ...indent([
        'std::cout.setstate(std::ios::failbit);  // Ignore what your code prints to cout.',
        ...body,
      ]),
      '}',
    ];
  },
  declare: (name, value, kind) =>
    `${{ count: 'int', number: DEFAULT_TYPE, object: 'auto' }[kind]} ${name} = ${value}`,
  newArray: (name, type, length) => [`std::vector<${type.name || DEFAULT_TYPE}> ${name}(${length});`],
  repeat: (counter, count, body) =>
    braced(`for (int ${counter} = 0; ${counter} < ${count}; ${counter}++)`, body),
  when: (test, body) => braced(`if (${test})`, body),
  number: (text) => text,
  array: (name, { form }) => (form === 'plain' || form === 'fixed' ? `&${name}[0]` : name),
  combine: () => 'driver_combine',
  identity: () => 'driver_identity()',
  create(name, _creator, args, _size, { library, given }) {
    const { scopes, typeParameters } = library;
    const typeArguments = neededOf(typeParameters).map(
      (each) => given.get(each.name) ?? typeArgument(each, library),
    );
    const type =
      [...scopes, library.name].join('::') +
      (typeParameters.length > 0 ? `<${typeArguments.join(', ')}>` : '');
    // A static object can have large arrays.
    return `static ${type} ${name}${args && `(${args})`}`;
  },
  outer: ({ name }, { library }) => {
    const isInScope = library.name === '' && library.scopes.length > 0;
    return `${isInScope ? library.scopes.join('::') : ''}::${name}`;
  },
  print: (number) => `driver_print(${number})`,
  unknownTypes: (library) =>
    neededOf(library.typeParameters).flatMap((each) =>
      typeArgument(each, library) === undefined ? [each.name] : [],
    ),
};

/** The type of the values is always given, so that it has 64 bits. */
const neededOf = (parameters: readonly TypeParameter[]): TypeParameter[] =>
  parameters.filter(({ fallback, type }, i) => !fallback || (i === 0 && !type));

function typeArgument({ name, type }: TypeParameter, library: Library): string | undefined {
  if (FUNCTION_PARAMETER.test(name)) return type ? 'driver_combine' : 'DriverCombine';
  if (!type) return isOwnType(name, library) ? undefined : DEFAULT_TYPE;
  if (/^(?:e|id|identity|unit)$/.test(name)) return 'driver_identity';
  return lastName(type) !== 'bool' && /^(?:n|sz|size|max_?n)$/i.test(name) ? CAPACITY : undefined;
}
