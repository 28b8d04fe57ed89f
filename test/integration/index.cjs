const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { Mocha } = require('mocha');

/** An extension host has no console of its own, so the report is returned. */
exports.runSuite = async () => {
  const lines = [];
  function Collector(runner) {
    runner.on('pass', (test) => lines.push(`  ✔ ${test.fullTitle()}`));
    runner.on('fail', (test, error) => lines.push(`  ✘ ${test.fullTitle()}\n${error.stack}`));
  }
  const mocha = new Mocha({ timeout: 60_000, reporter: Collector, failZero: true });
  for (const file of readdirSync(__dirname))
    if (file.endsWith('.test.cjs')) mocha.addFile(join(__dirname, file));
  const failures = await new Promise((resolve) => mocha.run(resolve));
  return {
    failures,
    report: [...lines, `integration: ${lines.length - failures} passed, ${failures} failed`].join('\n'),
  };
};

/** The entry point for @vscode/test-electron. */
exports.run = async () => {
  const { report, failures } = await exports.runSuite();
  console.log(report);
  if (failures > 0) throw new Error(`${failures} integration tests failed.`);
};
