import assert from 'node:assert/strict';
import { adapterFor, readVariable } from '../../../src/debugger/read-variable.ts';

/** An adapter's replies, as a tree. The real adapters are tried in adapters.test.mjs; these are the cases hard to provoke. */
function read(type, root, options) {
  const nodes = [undefined];
  const described = ({ children, ...rest }) => ({
    ...rest,
    variablesReference: children ? nodes.push(children) - 1 : 0,
  });
  const send = (command, { variablesReference, start = 0, count = Infinity }) =>
    Promise.resolve(
      command === 'evaluate'
        ? described({ result: '', ...root })
        : { variables: nodes[variablesReference].slice(start, start + count).map(described) },
    );
  return readVariable({ send, adapter: adapterFor(type), expression: 'xs', frameId: 1, ...options });
}

const indexed = (values, type) => values.map((value, i) => ({ name: `[${i}]`, value: String(value), type }));
const valuesOf = async (...args) => Array.from((await read(...args)).values, String).join(' ');

describe('reading a variable', () => {
  it('takes hex, annotated, character and 64-bit values', async () => {
    const native = (values, type) => valuesOf('cppdbg', { children: indexed(values, type) });
    assert.equal(await native(["65 'A'", '0x0000001f', '0xffffffff'], 'int'), '65 31 -1');
    assert.equal(await native(['0xffffffffffffffff'], 'unsigned long'), '18446744073709551615');
    assert.equal(await native(["'\\xff'", "'\\n'"], 'signed char'), '-1 10');
    assert.equal(await native(['0.100000001'], 'float'), String(Math.fround(0.1)));
  });

  it("takes a JavaScript number's value, not its digits", async () => {
    const children = [
      { name: '0', value: '1152921504606847000' },
      { name: '1', value: '1152921504606847000n' },
    ];
    assert.deepEqual((await read('pwa-node', { children })).values, [2 ** 60, 1152921504606847000n]);
  });

  it('pages, reports progress, and stops when told to', async () => {
    const array = { indexedVariables: 4500, children: indexed(Array.from({ length: 4500 }, (_, i) => i)) };
    const shares = [];
    const { values } = await read('other', array, { onProgress: (share) => shares.push(share) });
    assert.deepEqual([values.length, values[4499], shares], [4500, 4499, [0, 2000 / 4500, 4000 / 4500]]);
    await assert.rejects(
      read('other', array, { onProgress: (share) => assert.equal(share, 0, 'stop') }),
      /stop/,
    );
  });

  it('never passes off a part as the whole', async () => {
    await assert.rejects(
      read('cppdbg', { result: 'std::vector of length 5000', children: indexed([1, 2]) }),
      /only 2 values of xs, which has 5,000/,
    );
    await assert.rejects(
      read('other', { children: [...indexed([1]), { name: '...', value: '' }] }),
      /lists only the first values/,
    );
    assert.match((await read('other', { children: indexed([1]) })).notes[0], /does not say how long/);
  });

  it("follows natvis's [More...]", async () => {
    const all = indexed(Array.from({ length: 120 }, (_, i) => i));
    const page = (start) => [
      ...all.slice(start, start + 50),
      ...(start < 100 ? [{ name: '[More...]', value: '', children: page(start + 50) }] : []),
      { name: '[Raw View]', value: '', children: [] },
    ];
    for (const result of ['{ size=120 }', '{...}'])
      assert.equal(
        await valuesOf('cppdbg', { result, children: page(0) }),
        all.map(({ value }) => value).join(' '),
      );
  });

  it('does not guess the sign of a hexadecimal value', async () => {
    const array = { children: indexed(['0xffffffffffffffff'], 'Weight') };
    await assert.rejects(
      read('lldb-dap', array, { lenient: true }),
      /Turn off the debugger’s hexadecimal display/,
    );
  });

  it('reads a part of a JavaScript array, which may have holes', async () => {
    const children = [
      { name: '0', value: 'true' },
      { name: '2', value: '7' },
      { name: 'length', value: '4' },
    ];
    const array = { result: '(4) [true, …, 7, …]', type: 'Array', children };
    assert.equal(await valuesOf('pwa-node', array, { lenient: true }), '1 NaN 7 NaN');
    assert.equal(await valuesOf('pwa-node', array, { part: { first: '2', last: '2' } }), '7');
    await assert.rejects(read('pwa-node', array), /\[1\] is missing/);
  });

  it('quotes only the first line of an error, whichever line ends the debugger uses', async () => {
    for (const lineEnd of ['\n', '\r\n']) {
      const send = () =>
        Promise.reject(new Error(`No symbol "xs" in current context.${lineEnd}More details`));
      await assert.rejects(
        read('cppdbg', {}, { send }),
        /frame: No symbol "xs" in current context\. Type an/,
      );
    }
  });

  it('names what is not an array of numbers', async () => {
    await assert.rejects(read('lldb-dap', { result: '7' }), /xs is 7, not an array/);
    await assert.rejects(read('debugpy', { type: 'dict', children: indexed([1]) }), /not an array/);
    await assert.rejects(read('debugpy', { children: indexed([1, 'None']) }), /xs\[1\] is None/);
    await assert.rejects(read('lldb-dap', { children: indexed(['0x00007fff'], 'int *') }), /not a number/);
    await assert.rejects(read('lldb-dap', { result: 'size=6000000', children: [] }), /5,000,000/);
    assert.equal(await valuesOf('debugpy', { children: indexed([1, 'None']) }, { lenient: true }), '1 NaN');
  });
});
