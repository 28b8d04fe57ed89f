import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { runInThisContext } from 'node:vm';
import { listFiles, PackageManager } from '@vscode/vsce';
import * as api from '../../src/api.ts';
import { POLICIES } from '../../src/core/policies/registry.ts';
import { CustomPolicy } from '../../src/laws/custom-policy.ts';
import { LANGUAGES } from '../../src/node/languages/table.ts';
import { QUERIES, UPDATES } from '../../src/operations/catalogue.ts';
import { entryInWords, exampleRange } from '../../src/operations/wording.ts';
import { parseProblem } from '../../src/testing/problem/parse.ts';
import { explore } from '../support/exploring.mjs';
import { read, spelled } from '../support/reading.mjs';

const file = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
const EXTENSION_PAGE = 'media/extension-page.md';
const PAGES = [
  'README.md',
  EXTENSION_PAGE,
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const { contributes } = JSON.parse(file('package.json'));

const codeBlocks = (path) =>
  Array.from(file(path).matchAll(/```(\w+)\n([^]*?)```/g), ([, language, code]) => ({ language, code }));

const linksOf = (page) =>
  Array.from(
    file(page)
      .replace(/`[^`\n]+`/g, '')
      .matchAll(/(?:\]\(|src=")([\w./-]+)[#)"]/g),
    ([, target]) => posix.join(posix.dirname(page), target),
  );

/** The rows of the table whose first heading is `heading`, without their backticks. */
function table(path, heading) {
  const [text] = new RegExp(`^\\| ${heading} .*\\n(?:\\|.*\\n)+`, 'm').exec(file(path));
  const rows = text.trim().split('\n').slice(2);
  assert.ok(rows.length > 0, `The table "${heading}" in ${path} has no rows.`);
  return rows.map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll('`', '')),
  );
}

describe('the docs', () => {
  for (const [languageId, , written, values] of table('docs/input.md', 'language')) {
    it(`read ${written} rightly`, () =>
      assert.equal(spelled(read(written.replaceAll('⏎', '\n'), languageId)), values));
  }

  it('have check comments that pass', () => {
    const blocks = PAGES.flatMap(codeBlocks).filter(
      ({ language }) => language === 'cpp' || language === 'python',
    );
    const statuses = blocks.flatMap(({ language, code }) => {
      const results = api.checkText(code, { languageId: language });
      assert.equal(results.length > 0, code.includes('range-lens:'), code);
      return results.map(({ status }) => status);
    });
    assert.deepEqual(new Set(statuses), new Set(['pass', 'value']));
  });

  it('have API examples that give what they say', () => {
    const source = codeBlocks('docs/api.md')
      .flatMap(({ language, code }) => (language === 'js' ? [code] : []))
      .join('\n');
    const claims = [];
    runInThisContext(`(api, claim) => {${source.replace(/^(.*); \/\/ → (.*)$/gm, 'claim($1, $2);')}}`)(
      api,
      (...claim) => claims.push(claim),
    );
    assert.ok(claims.length > 0);
    assert.equal(claims.length, source.split('→').length - 1);
    for (const [actual, expected] of claims) assert.deepEqual(actual, expected);
  });

  it('name all of the public API, and nothing else is public', () => {
    assert.deepEqual(Object.keys(api), [
      'MAX_SIZE',
      'SegmentTree',
      'SqrtDecomposition',
      'applyConstraints',
      'checkPolicy',
      'checkStructure',
      'checkText',
      'compareStructure',
      'decompose',
      'identifyProblem',
      'inferProblem',
      'readArray',
      'solveProblem',
      'testProgram',
    ]);
    const methods = [
      ...Object.getOwnPropertyNames(api.SqrtDecomposition.prototype).slice(1),
      ...Object.getOwnPropertyNames(api.SegmentTree.prototype).slice(1),
      ...Object.keys(api.decompose([1], { policy: 'sum' })).filter((key) => key !== 'structure'),
    ];
    for (const method of methods) assert.ok(file('docs/api.md').includes(`| \`${method}(`), method);
  });

  it('list every command and setting', () => {
    const listed = table('docs/commands.md', 'command').map(([title, id]) => `${id} ${title}`);
    assert.deepEqual(
      new Set(listed),
      new Set(contributes.commands.map(({ command, title }) => `${command} ${title}`)),
    );
    assert.deepEqual(
      table('docs/commands.md', 'setting').map(([name]) => name),
      Object.keys(contributes.configuration.properties),
    );
  });

  it('list every policy with its identity, and a sound one for the settings', () => {
    const identities = POLICIES.map(({ name }) => [
      name,
      explore('{1}', { policy: name, halfOpen: true }).query(0, 0).view().answer.value,
    ]);
    assert.deepEqual(
      table('docs/policies.md', 'policy').map((row) => row.slice(0, 2)),
      identities,
    );
    const [setting] = JSON.parse(codeBlocks('docs/policies.md')[0].code);
    assert.deepEqual(
      new CustomPolicy(setting).verdicts().map(({ counterexample }) => counterexample),
      Array(4).fill(undefined),
    );
  });

  it('list the catalogue, and have problem files that can be read', () => {
    assert.deepEqual(
      table('docs/problem-file.md', 'entry').map(([, words]) => words),
      [...QUERIES, ...UPDATES].map((entry) => entryInWords(entry, exampleRange(entry))),
      'The table of the catalogue is out of date. Run "npm run docs".',
    );
    const problems = PAGES.flatMap(codeBlocks).filter(({ language }) => language === 'rangelens');
    assert.ok(problems.length > 0 && problems.every(({ code }) => parseProblem(code).operations.length > 0));
  });

  it('link only to files that exist', () => {
    const targets = PAGES.flatMap(linksOf);
    assert.ok(targets.includes('docs/api.md'));
    for (const target of targets) assert.ok(existsSync(target), target);
  });
});

describe('the VSIX', () => {
  it('offers Test My Code in the menus of every language that can be run', () => {
    const patterns = Object.values(contributes.menus)
      .flat()
      .filter(({ command }) => command === 'rangeLens.testCode')
      .flatMap(({ when }) => /resourceLangId =~ \/(.*)\//.exec(when)?.[1] ?? []);
    assert.ok(patterns.length > 0);
    for (const pattern of patterns) for (const id of LANGUAGES.keys()) assert.match(id, new RegExp(pattern));
  });

  it('has a page with no link, and a manual whose links and pictures it holds', async () => {
    assert.doesNotMatch(file(EXTENSION_PAGE), /\]\(|https?:/);
    const packaged = await listFiles({ packageManager: PackageManager.None });
    const manual = packaged.filter((path) => /^docs\/.*\.md$/.test(path));
    const offered = file('src/editor/commands/open-manual.ts').match(/[\w-]+\.md/g);
    assert.deepEqual(new Set(manual), new Set(offered.map((name) => `docs/${name}`)));
    const pictures = contributes.walkthroughs[0].steps.map(({ media }) => media.image);
    for (const target of [...manual.flatMap(linksOf), ...pictures])
      assert.ok(packaged.includes(target), target);
  });
});

describe('the examples', () => {
  it('lazy-policy.cpp and the policy in the README have the counterexample that the README names', () => {
    const inReadme = codeBlocks('README.md').find(({ code }) => code.includes('mapping')).code;
    for (const text of [file('examples/lazy-policy.cpp'), inReadme]) {
      const broken = api.checkPolicy(text, { languageId: 'cpp' }).filter(({ holds }) => !holds);
      assert.deepEqual(
        broken.map(({ law }) => law),
        ['mapping-distributes'],
      );
      assert.deepEqual(broken[0].counterexample.match(/\d+/g), ['1', '1', '1', '3', '4']);
    }
  });

  it('array.cpp has an array to query, and one that overflows', () => {
    const at = (name) => explore(read(file('examples/array.cpp').replace(name, `‸${name}`), 'cpp'));
    assert.equal(at('nums =').query(2, 12).view().answer.value, '55');
    assert.match(at('big[]').view().answer.warning, /overflows int/);
  });

  it('checks.py has one wrong check', () => {
    const statuses = api
      .checkText(file('examples/checks.py'), { languageId: 'python' })
      .map(({ status }) => status);
    assert.deepEqual(statuses, ['pass', 'value', 'fail', 'pass', 'pass', 'pass']);
  });

  it('buggy-policy.cpp breaks the update law alone', () => {
    assert.deepEqual(
      api.checkPolicy(file('examples/buggy-policy.cpp'), { languageId: 'cpp' }).map(({ holds }) => holds),
      [true, true, false],
    );
  });
});
