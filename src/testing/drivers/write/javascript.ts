import type { Library } from '../read/library.ts';
import { braced, combined, type DriverDialect, identityOf, onlyIf } from './dialect.ts';

const usesBigInt = ({ source }: Library): boolean =>
  /\b\d+n\b|\bbigint\b|\bBig(?:Int|Uint)64Array/.test(source.code);

export const JAVASCRIPT: DriverDialect = {
  comment: '//',
  end: ';',
  read: 'numbers.next().value',
  fileName: (stem) => `${stem}.driver.mjs`,
  program: (body, { library, userFile }) => [
    ...loading(library, userFile),
    '',
    "const numbers = readFileSync(0, 'utf8').trim().split(/\\s+/).map(Number).values();",
    'const answers = [];',
    ...braced('try', body),
    ...braced('finally', ["write(answers.join('\\n') + '\\n');"]),
  ],
  declare: (name, value) => `const ${name} = ${value}`,
  newArray: (name, { kind, form }, length, { library }) => [
    `const ${name} = Array(${length}).fill(${usesBigInt(library) && (form || kind === 'unknown') ? '0n' : '0'});`,
  ],
  repeat: (counter, count, body) =>
    braced(`for (let ${counter} = 0; ${counter} < ${count}; ${counter}++)`, body),
  when: (test, body) => braced(`if (${test})`, body),
  number: (text, _type, isValue, { library }) => (isValue && usesBigInt(library) ? `BigInt(${text})` : text),
  array: (name) => name,
  combine: (_, { policy }) =>
    ({
      min: '(u, v) => (u < v ? u : v)',
      max: '(u, v) => (u > v ? u : v)',
      gcd: 'function gcd(u, v) { return v ? gcd(v, u % v) : u; }',
    })[policy] ?? `(u, v) => ${combined(policy, String)}`,
  identity: (_, { library, policy }) =>
    identityOf(policy, '-Infinity', 'Infinity').replace(/\d$/, usesBigInt(library) ? '$&n' : '$&'),
  create: (name, _creator, args) => `const ${name} = new Tested(${args})`,
  outer: ({ name }) => `Tested[${JSON.stringify(name)}]`,
  print: (number) => `answers.push(String(${number}))`,
};

export const TYPESCRIPT: DriverDialect = { ...JAVASCRIPT, fileName: (stem) => `${stem}.driver.mts` };

/** Returns the lines that load the user's file. They append a line that exports what is tested, so the user need not. */
function loading(
  { source: { code }, language, scopes, name, routines }: Library,
  userFile: string,
): string[] {
  const isTyped = language === 'typescript';
  const isModule = /^\s*(?:export\b(?!s)|import\b(?!\s*\())/m.test(code);
  const hasImports = isModule && /\bfrom\s*"/.test(code);
  const functions = routines
    .filter(({ isPublic }) => isPublic)
    .map((each) => `${JSON.stringify(each.name)}: ${each.name}`);
  const reference = name === '' ? `{ ${functions.join(', ')} }` : [...scopes, name].join('.');
  const fromModule = [
    ...onlyIf(!isModule || hasImports, 'createRequire'),
    ...onlyIf(isTyped, 'stripTypeScriptTypes'),
  ];
  return [
    ...onlyIf(
      isTyped,
      '// @ts-nocheck: The type declarations of Node.js may not be installed in this folder.',
    ),
    "import { readFileSync } from 'node:fs';",
    ...onlyIf(fromModule.length > 0, `import { ${fromModule.join(', ')} } from 'node:module';`),
    ...onlyIf(hasImports, "import { pathToFileURL } from 'node:url';"),
    ...onlyIf(!isModule, "import { compileFunction } from 'node:vm';"),
    '',
    'const write = process.stdout.write.bind(process.stdout);',
    'process.stdout.write = () => true; // Ignore what your file prints.',
    `const url = new URL(${JSON.stringify(`./${encodeURIComponent(userFile)}`)}, import.meta.url);`,
    "let source = readFileSync(url, 'utf8').replace(/^\\uFEFF/, '');",
    ...onlyIf(
      isTyped,
      `source = stripTypeScriptTypes(source, { mode: '${needsTransform(code) ? 'transform' : 'strip'}' });`,
    ),
    ...onlyIf(
      isModule && code.includes('import.meta.url'),
      "source = source.replaceAll('import.meta.url', JSON.stringify(url));",
    ),
    ...onlyIf(
      hasImports,
      'const locate = (name) => createRequire(url).resolve(name);',
      'source = source.replace(/(?<=^(?:import|export|\\}).*\\bfrom\\s*)([\'"])(.+?)\\1/gm, (all, _, name) =>',
      '    locate(name) === name ? all : JSON.stringify(pathToFileURL(locate(name))));',
    ),
    ...(isModule
      ? [
          `source += \`\\nexport const DriverTested = ${reference};\\n//# sourceURL=\${url}\`;`,
          "const { DriverTested: Tested } = await import('data:text/javascript,' + encodeURIComponent(source));",
        ]
      : [
          `const load = compileFunction(source + '\\n;return ${reference};', ['require', 'module', 'exports'], { filename: url.href });`,
          'const loaded = { exports: {} };',
          'const Tested = load(createRequire(url), loaded, loaded.exports);',
        ]),
  ];
}

/** Node's `strip` mode keeps the line numbers, but syntax that generates code, such as an enum, needs `transform`. */
const needsTransform = (code: string): boolean =>
  /\b(?:enum|namespace)\s|\bconstructor\s*\([^{]*\b(?:public|private|protected|readonly)\b|[=(,]\s*<\w+>/.test(
    code,
  );
