import type { ClassInfo } from '../class-info.ts';
import { bracedBranches, combined, identityOf, indent, scriptOf, when, type Writer } from '../script.ts';

export const JAVASCRIPT: Writer = {
  comment: '//',
  fileName: (stem) => `${stem}.driver.mjs`,
  write(plan, userFile) {
    const { info, policy } = plan;
    const isBig = /\b\d+n\b|\bbigint\b|\bBig(?:Int|Uint)64Array/.test(info.code);
    const identity = identityOf(policy, '-Infinity', 'Infinity');
    const combine = {
      min: '(u, v) => (u < v ? u : v)',
      max: '(u, v) => (u > v ? u : v)',
      gcd: 'function gcd(u, v) { return v ? gcd(v, u % v) : u; }',
    }[policy];
    const { array, constructorArguments, builds, fill, branches } = scriptOf(plan, {
      combine: combine ?? `(u, v) => ${combined(policy, String)}`,
      identity: isBig ? identity.replace(/\d$/, '$&n') : identity,
    });
    const value = isBig ? 'BigInt(read())' : 'read()';
    return [
      ...loading(info, userFile),
      '',
      "const numbers = readFileSync(0, 'utf8').trim().split(/\\s+/).map(Number).values();",
      'const read = () => numbers.next().value;',
      'const n = read(), q = read();',
      ...when(array, `const a = Array.from({ length: n }, () => ${value});`),
      ...when(array?.first, `a.unshift(${isBig ? '0n' : '0'});`),
      `const tested = new Tested(${constructorArguments}); // BUILD`,
      ...builds.map((call) => `${call}; // BUILD`),
      ...when(fill, `for (let k = 0; k < n; k++) ${fill}; // BUILD`),
      'const answers = [];',
      'for (let k = 0; k < q; k++) {',
      ...indent([
        'const code = read();',
        ...bracedBranches(
          branches,
          (variables) => [
            `const ${variables.map((name) => `${name} = ${name === 'x' ? value : 'read()'}`).join(', ')};`,
          ],
          (call) => `answers.push(String(${call}))`,
        ),
      ]),
      '}',
      "write(answers.join('\\n') + '\\n');",
    ];
  },
};

export const TYPESCRIPT: Writer = { ...JAVASCRIPT, fileName: (stem) => `${stem}.driver.mts` };

/** Returns the lines that load the user's file. They append a line that exports the class, so the user need not. */
function loading({ source: { code }, language, scopes, name, head }: ClassInfo, userFile: string): string[] {
  const isTyped = language === 'typescript';
  const isModule = /^\s*(?:export\b(?!s)|import\b(?!\s*\())/m.test(code);
  const hasImports = isModule && /\bfrom\s*"/.test(code);
  const assigned = /((?:module\.)?exports(?:\.[\w$]+)?)\s*=\s*$/.exec(head)?.[1];
  const reference = assigned ?? [...scopes, name].join('.');
  const fromModule = [
    ...when(!isModule || hasImports, 'createRequire'),
    ...when(isTyped, 'stripTypeScriptTypes'),
  ];
  return [
    ...when(isTyped, '// @ts-nocheck: The type declarations of Node.js may not be installed in this folder.'),
    "import { readFileSync } from 'node:fs';",
    ...when(fromModule.length > 0, `import { ${fromModule.join(', ')} } from 'node:module';`),
    ...when(hasImports, "import { pathToFileURL } from 'node:url';"),
    ...when(!isModule, "import { compileFunction } from 'node:vm';"),
    '',
    'const write = process.stdout.write.bind(process.stdout);',
    'process.stdout.write = () => true; // Ignore what your file prints.',
    `const url = new URL(${JSON.stringify(`./${encodeURIComponent(userFile)}`)}, import.meta.url);`,
    "let source = readFileSync(url, 'utf8').replace(/^\\uFEFF/, '');",
    ...when(
      isTyped,
      `source = stripTypeScriptTypes(source, { mode: '${needsTransform(code) ? 'transform' : 'strip'}' });`,
    ),
    ...when(
      isModule && code.includes('import.meta.url'),
      "source = source.replaceAll('import.meta.url', JSON.stringify(url));",
    ),
    ...when(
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
