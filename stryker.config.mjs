// The settings of `npm run test:mutation`.

const testsIn = (folder, names) => names.split(' ').map((name) => `test/unit/${folder}/${name}.test.mjs`);

/** Parts of the titles of tests that are left out, because every surviving mutant that they reach would pay for them. */
const SLOW_TESTS = [
  'a definition is stopped if it does not end',
  'have short definitions, and read the tests',
  'stays within its budget, and refuses fractions',
  'make most updates change several values',
  'are valid to the end if each operation erases',
];

export default {
  mutate: [
    'src/core/**/*.ts',
    'src/laws/test/*.ts',
    'src/checks/**/*.ts',
    '!src/checks/{completions,hover,pin}.ts',
    'src/operations/**/*.ts',
    'src/testing/search/{builder,draw-ranges,draw-values,generate,magnitudes,shrink,simpler,validity}.ts',
  ],
  thresholds: { high: 95, low: 90, break: 90 },

  plugins: ['./test/support/stryker-mocha.mjs'],
  testRunner: 'mocha',
  mochaOptions: {
    // A mutant's run ends at the first test that fails, so the quick files come first. Mocha expands braces only in a
    // pattern that also has a star.
    spec: [
      ...testsIn('operations', 'expressions statements conditions wording notation catalogue small-tree'),
      ...testsIn('testing', 'builder validity simplifiers shrink plans costly-plans drawers draw'),
      'test/unit/{core,laws/test,checks,operations}/**/*.test.mjs',
    ],
    grep: `/^(?!.*(${SLOW_TESTS.join('|')}))/`,
  },
  coverageAnalysis: 'perTest',
  concurrency: '100%',

  // A mutant may loop for ever, and may fill the memory while it does.
  timeoutMS: 3000,
  timeoutFactor: 3,
  testRunnerNodeArgs: ['--max-old-space-size=512', '--disable-warning=MODULE_TYPELESS_PACKAGE_JSON'],

  // Node strips the types itself. Without a tsconfig.json in the sandbox, Stryker does not load TypeScript's
  // JavaScript API, which version 7 does not have.
  ignorePatterns: ['/*', '!/src', '!/test', '!/package.json', '!/.mocharc.json'],
  disableTypeChecks: false,

  incremental: true,
  incrementalFile: '.stryker/incremental.json',
  tempDirName: '.stryker/sandboxes',
  cleanTempDir: 'always',
  reporters: ['clear-text', 'progress', 'html'],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: '.stryker/report.html' },
};
