import type { ClassInfo } from '../class-info.ts';
import { parameterFor, setUpCalls } from '../roles.ts';
import {
  bracedBranches,
  combined,
  identityOf,
  indent,
  scriptOf,
  TODO,
  when,
  type Writer,
} from '../script.ts';

const PRIMITIVES: Readonly<Record<string, string>> = {
  Integer: 'int',
  Short: 'short',
  Double: 'double',
  Float: 'float',
};

export const JAVA: Writer = {
  comment: '//',
  fileName: (stem) => `${stem.replace(/[^\w$]/g, '_').replace(/^\d/, '_$&')}Driver.java`,
  write(plan, _, driverFile) {
    const { info, policy } = plan;
    const arrayType =
      setUpCalls(info)
        .map((call) => parameterFor(call, 'array')?.type)
        .find(Boolean) ?? 'long[]';
    const element = numberIn(arrayType);
    const isList = arrayType.includes('<');
    const { array, constructorArguments, builds, fill, branches } = scriptOf(plan, {
      combine: `(u, v) -> ${policy === 'gcd' ? 'gcd(u, v)' : combined(policy, (name) => `Math.${name}`)}`,
      identity: identityOf(policy, 'Integer.MIN_VALUE', 'Integer.MAX_VALUE'),
      convert(argument, role, { type }) {
        if (role === 'array' && isList) return 'new ArrayList<>(Arrays.asList(a))';
        if (role === 'identity') return `(${primitive(numberIn(type))}) ${argument}`;
        return role === 'x' ? narrowed(argument, numberIn(type)) : argument;
      },
    });
    const packageLine = /^\s*(package\s+[\w.]+\s*;)/m.exec(info.source.code)?.[1];
    const number = primitive(element);
    return [
      ...when(packageLine, `${packageLine}`, ''),
      'import java.io.*;',
      'import java.util.*;',
      '',
      `public class ${driverFile.replace('.java', '')} {`,
      ...indent([
        'static final BufferedReader input = new BufferedReader(new InputStreamReader(System.in));',
        'static StringTokenizer words = new StringTokenizer("");',
        '',
        'static long read() throws IOException {',
        '    while (!words.hasMoreTokens()) words = new StringTokenizer(input.readLine());',
        '    return Long.parseLong(words.nextToken());',
        '}',
        '',
        ...when(
          constructorArguments.includes('gcd('),
          `static ${number} gcd(${number} u, ${number} v) { return v == 0 ? Math.abs(u) : gcd(v, u % v); }`,
          '',
        ),
        'public static void main(String[] args) throws Exception {',
        ...indent([
          'PrintWriter output = new PrintWriter(System.out);',
          'System.setOut(new PrintStream(new ByteArrayOutputStream())); // Ignore what your class prints.',
          'int n = (int) read(), q = (int) read();',
          ...when(
            array,
            `${element}[] a = new ${element}[${array?.end}];`,
            `for (int k = ${array?.first}; k < ${array?.end}; k++) a[k] = ${narrowed('read()', element)};`,
          ),
          ...when(array?.first && element !== number, `a[0] = (${number}) 0;`),
          `${creation(info, constructorArguments)}; // BUILD`,
          ...builds.map((call) => `${call}; // BUILD`),
          ...when(fill, `for (int k = 0; k < n; k++) ${fill === TODO ? `${TODO}()` : fill}; // BUILD`),
          'while (q-- > 0) {',
          ...indent([
            'long code = read();',
            ...bracedBranches(
              branches,
              (variables) => [
                `int ${variables
                  .filter((name) => name !== 'x')
                  .map((name) => `${name} = (int) read()`)
                  .join(', ')};`,
                ...when(variables.includes('x'), 'long x = read();'),
              ],
              (call) => `output.println((long) ${call})`,
            ),
          ]),
          '}',
          'output.flush();',
        ]),
        '}',
      ]),
      '}',
    ];
  },
};

/** The number type in the type of a parameter. For a type variable it is Long. */
const numberIn = (type: string): string =>
  /\b(?:int|long|short|double|float|Integer|Short|Double|Float)\b/.exec(type)?.[0] ?? 'Long';

const primitive = (type: string): string => (type === 'Long' ? 'long' : (PRIMITIVES[type] ?? type));

const narrowed = (long: string, type: string): string =>
  primitive(type) === 'long' ? long : `(${primitive(type)}) ${long}`;

function creation({ name, scopes, head, typeParameters }: ClassInfo, passed: string): string {
  const generics = typeParameters.length > 0 ? `<${typeParameters.map(() => 'Long').join(', ')}>` : '';
  const type = [...scopes, name].join('.') + generics;
  if (/\b(?:private|abstract)\b/.test(head))
    return `${type} tested = ${TODO} /* A driver cannot create a private or abstract class. */`;
  const isInner = scopes.length > 0 && !/\bstatic\b/.test(head);
  return `${type} tested = ${isInner ? `new ${scopes.join('.')}().new ${name}${generics}` : `new ${type}`}(${passed})`;
}
