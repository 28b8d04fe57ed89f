import type { DeclaredType } from '../read/library.ts';
import {
  asTerm,
  braced,
  combined,
  type DriverContext,
  type DriverDialect,
  identityOf,
  indent,
  onlyIf,
  valueTypeName,
} from './dialect.ts';

const PRIMITIVES: Readonly<Record<string, string>> = { '': 'long', Integer: 'int' };

const primitiveOf = (name: string): string => PRIMITIVES[name] ?? name.toLowerCase();

/** The items of a generic array or list are objects. The driver's own array has no form. */
const itemOf = ({ name, form }: DeclaredType): string => name || (form ? 'Long' : 'long');

export const JAVA: DriverDialect = {
  comment: '//',
  end: ';',
  read: 'read()',
  fileName: (stem) => `${stem.replace(/[^\w$]/g, '_').replace(/^\d/, '_$&')}Driver.java`,
  program(body, { library, driverFile }) {
    const packageLine = /^\s*(package\s+[\w.]+\s*;)/m.exec(library.source.code)?.[1];
    const number = primitiveOf(valueTypeName(library));
    return [
      ...onlyIf(packageLine, `${packageLine}`, ''),
      'import java.io.*;',
      'import java.util.*;',
      '',
      `public class ${driverFile.replace('.java', '')} {`,
      ...indent([
        'static final BufferedReader input = new BufferedReader(new InputStreamReader(System.in));',
        'static final PrintStream output = System.out;',
        'static StringTokenizer words = new StringTokenizer("");',
        '',
        'static long read() throws IOException {',
        '    while (!words.hasMoreTokens()) words = new StringTokenizer(input.readLine());',
        '    return Long.parseLong(words.nextToken());',
        '}',
        '',
        'static void show(Number answer) { output.println(answer.longValue()); }',
        '',
        ...onlyIf(
          body.some((line) => line.includes('gcd(u, v)')),
          `static ${number} gcd(${number} u, ${number} v) { return v == 0 ? Math.abs(u) : gcd(v, u % v); }`,
          '',
        ),
        ...braced('public static void main(String[] args) throws Exception', [
          'System.setOut(new PrintStream(new ByteArrayOutputStream()));  // Ignore what your code prints.',
          ...body,
        ]),
      ]),
      '}',
    ];
  },
  declare: (name, value, kind) =>
    ({ count: `int ${name} = (int) `, number: `long ${name} = `, object: `var ${name} = ` })[kind] + value,
  newArray(name, type, length) {
    const item = itemOf(type);
    return [
      `${item}[] ${name} = new ${item}[${length}];`,
      ...onlyIf(item !== primitiveOf(item), `Arrays.fill(${name}, (${primitiveOf(item)}) 0);`),
    ];
  },
  repeat: (counter, count, body) =>
    braced(`for (int ${counter} = 0; ${counter} < ${count}; ${counter}++)`, body),
  when: (test, body) => braced(`if (${test})`, body),
  number: (text, { name }) => `(${primitiveOf(name)}) ${asTerm(text)}`,
  array: (name, { form }) => (form === 'list' ? `new ArrayList<>(Arrays.asList(${name}))` : name),
  combine: (_, { policy }) =>
    `(u, v) -> ${combined(policy, (name) => (name === 'gcd' ? name : `Math.${name}`))}`,
  identity({ name }, { policy }) {
    const box = primitiveOf(name) === 'int' ? 'Integer' : 'Long';
    return `(${primitiveOf(name)}) ${identityOf(policy, `${box}.MIN_VALUE`, `${box}.MAX_VALUE`)}`;
  },
  create: (name, creator, args, _size, context) =>
    `var ${name} = ${creator?.kind === 'factory' ? `${pathOf(context)}.${creator.name}` : creation(context)}(${args})`,
  outer: ({ name }, context) => `${pathOf(context)}.${name}`,
  print: (number) => `show(${number})`,
};

const pathOf = ({ library: { scopes, name } }: DriverContext): string =>
  [...scopes, name].filter(Boolean).join('.');

function creation(context: DriverContext): string {
  const { name, scopes, typeParameters, source, start } = context.library;
  const generics = typeParameters.length > 0 ? `<${typeParameters.map(() => 'Long').join(', ')}>` : '';
  const head = source.code.slice(start, source.code.indexOf('{', start));
  const isInner = scopes.length > 0 && !/\bstatic\b/.test(head);
  return (isInner ? `new ${scopes.join('.')}().new ${name}` : `new ${pathOf(context)}`) + generics;
}
