import type { Library, DeclaredType } from '../read/library.ts';
import { braced, combined, type DriverDialect, identityOf, onlyIf, valueTypeName } from './dialect.ts';

const DEFAULT_TYPE = 'int64';

const nameOf = ({ name }: Pick<DeclaredType, 'name'>): string => name || DEFAULT_TYPE;

const typeArguments = (count: number): string =>
  count > 0 ? `[${Array(count).fill(DEFAULT_TYPE).join(', ')}]` : '';

export const GO: DriverDialect = {
  comment: '//',
  end: '',
  read: 'driverRead()',
  fileName: (stem) => `${stem}_driver.go`,
  program(body, { library, policy }) {
    const value = nameOf({ name: valueTypeName(library) });
    const special: Record<string, string> = {
      min: 'if u < v { return u }; return v',
      max: 'if u > v { return u }; return v',
      gcd: 'for v != 0 { u, v = v, u%v }; return u',
    };
    return [
      '',
      '// The next line keeps this file out of your own builds.',
      '//go:build ignore',
      '',
      'package main',
      '',
      'import ("bufio"; "fmt"; "os")',
      '',
      'var driverInput, driverOutput = bufio.NewReader(os.Stdin), os.Stdout',
      '',
      'func driverRead() (number int64) { fmt.Fscan(driverInput, &number); return }',
      '',
      '// These two take the first result of a function, and ignore an error that comes after it.',
      'func driverFirst[T any](first T, _ ...any) T { return first }',
      'func driverPrint(results ...any) {',
      '    if number, isFloat := results[0].(float64); isFloat { results[0] = int64(number) }',
      '    fmt.Fprintln(driverOutput, results[0])',
      '}',
      '',
      ...onlyIf(
        body.some((line) => line.includes('driverCombine')),
        `func driverCombine(u, v ${value}) ${value} { ${special[policy] ?? `return ${combined(policy, String)}`} }`,
        '',
      ),
      ...braced('func main()', [
        'os.Stdout, _ = os.Open(os.DevNull)  // Ignore what your code prints.',
        ...body,
      ]),
    ];
  },
  declare: (name, value, kind) => `${name} := ${kind === 'count' ? `int(${value})` : value}`,
  newArray: (name, type, length) => [`${name} := make([]${nameOf(type)}, ${length})`],
  repeat: (counter, count, body) => braced(`for ${counter} := 0; ${counter} < ${count}; ${counter}++`, body),
  when: (test, body) => braced(`if ${test}`, body),
  number: (text, type) => `${nameOf(type)}(${text})`,
  array: (name) => name,
  combine: () => 'driverCombine',
  identity: (type, { policy }) =>
    `${nameOf(type)}(${type.name === 'int32' ? identityOf(policy, '-1 << 31', '1<<31 - 1') : identityOf(policy, '-1 << 63', '1<<63 - 1')})`,
  create(name, creator, args, size, { library }) {
    if (creator)
      return `${name} := driverFirst(${creator.name}${typeArguments(creator.node.typeParameters.length)}(${args}))`;
    const type = library.name + typeArguments(library.typeParameters.length);
    return `${name} := ${isSlice(library) ? `make(${type}, ${size} + 1)` : `new(${type})`}`;
  },
  outer: ({ name }) => name,
  print: (number) => `driverPrint(${number})`,
};

/** A type such as `type Fenwick []int` is made with its length. */
const isSlice = ({ source, start, end }: Library): boolean =>
  !/\bstruct\b/.test(source.code.slice(start, end));
