import assert from 'node:assert/strict';
import { nodesOnCallStack, readFrames } from '../../../src/debugger/call-stack.ts';
import { adapterFor } from '../../../src/debugger/read-variable.ts';

/** The frames are given from the outermost one on, each as its function and its variables. */
async function onStack(frames, recursive, root = 1) {
  const replies = {
    stackTrace: () => ({ stackFrames: frames.map(([name], id) => ({ id, name })).toReversed() }),
    scopes: ({ frameId }) => ({ scopes: [{ name: 'Locals', variablesReference: frameId + 1 }] }),
    variables: ({ variablesReference }) => ({
      variables: Object.entries(frames[variablesReference - 1][1]).map(([name, value]) => ({
        name,
        value: String(value),
        type: 'int',
      })),
    }),
  };
  const request = { adapter: adapterFor('lldb-dap'), send: async (command, args) => replies[command](args) };
  return nodesOnCallStack(request, { frames: await readFrames(request.send, 1), recursive }, root);
}

describe('the nodes on the call stack', () => {
  it('follow one variable through a recursion, and then a helper', async () => {
    const frames = [
      ['main', { q: 1 }],
      ['update', { v: 1, x: 2 }],
      ['update', { v: 3, x: 2 }],
      ['apply', { node: 6, by: 9 }],
    ];
    assert.deepEqual(await onStack(frames, []), [1, 3, 6]);
  });

  it('have the root in the first call of a function that the source shows to be recursive', async () => {
    const frames = [
      ['main', {}],
      ['Seg::update(int, int)', { p: 0, i: 5 }],
    ];
    assert.deepEqual([await onStack(frames, ['update'], 0), await onStack(frames, [], 0)], [[0], []]);
  });
});
