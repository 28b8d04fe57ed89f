// Runs the functions that a test sends, in the extension host. It listens on a socket in the test's own folder.
const { rmSync } = require('node:fs');
const { createServer } = require('node:http');
const { text } = require('node:stream/consumers');
const { runInThisContext } = require('node:vm');
const vscode = require('vscode');

async function answer(request, response) {
  const { source, args } = JSON.parse(await text(request));
  try {
    const run = runInThisContext(`(require) => (${source})`)(require);
    response.end(JSON.stringify({ result: await run(vscode, ...args) }));
  } catch (error) {
    response.end(JSON.stringify({ error: String(error?.stack ?? error) }));
  }
}

exports.activate = () => {
  for (const type of ['debugpy', 'lldb-dap']) {
    vscode.debug.registerDebugAdapterDescriptorFactory(type, {
      createDebugAdapterDescriptor: ({ configuration: { adapter } }) =>
        new vscode.DebugAdapterExecutable(adapter[0], adapter.slice(1)),
    });
  }
  rmSync(process.env.RANGE_LENS_DRIVER, { force: true });
  createServer((request, response) => void answer(request, response)).listen(process.env.RANGE_LENS_DRIVER);
};
