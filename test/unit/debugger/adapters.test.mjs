import assert from 'node:assert/strict';
import { CPPDBG } from '../../support/debuggers/cppdbg.mjs';
import { DEBUGPY, DELVE, LLDB } from '../../support/debuggers/real.mjs';
import { from, part, paused } from '../../support/debuggers/session.mjs';

const SQUARES = from(1, 10).map((i) => i * i);
const PLAIN = { isPointer: false, isFixedSize: false, fields: [], isTable: false };

/** Every program has these variables. */
function inAnyLanguage(program) {
  it('reads a long array whole, or its first values', async () => {
    assert.deepEqual(await program.values('whole'), from(1, 2500));
    assert.deepEqual(await program.values('whole', { atMost: 3 }), [1, 2, 3]);
    assert.deepEqual(await program.values('whole', part('1098', '2101')), from(1099, 2102));
    assert.deepEqual(await program.values('flags', { atMost: 9 }), [1, 0, 1]);
  });

  it('suggests the part in use, and reads little else', async () => {
    const cost = await program.cost(async () => {
      const [likeliest] = await program.suggest('a');
      assert.deepEqual(likeliest, { first: '1', last: 'n' });
      const { first, values, notes } = await program.read('a', { part: likeliest });
      assert.deepEqual([first, [...values], notes], [1, SQUARES, []]);
    });
    assert.ok(cost < 300, `${cost} variables were sent`);
    assert.deepEqual((await program.suggest('whole'))[0], { first: '0', last: 'n - 1' });
    assert.deepEqual(await program.suggest('flags'), []);
  });

  it('reads a table with short rows', async () => {
    assert.deepEqual(await program.describe('ragged'), { ...PLAIN, capacity: 3, isTable: true });
    assert.deepEqual(await program.table('ragged', 3, 2), [
      [1, 2, 3],
      [4, 5, NaN],
      [6, NaN, NaN],
    ]);
  });

  it('says what to type instead', async () => {
    await assert.rejects(
      program.read('flags', part('1', 'n')),
      /now 1 to 10, goes past the end.*at most 2\./,
    );
    await assert.rejects(program.read('a', part('n', 'n - 1')), /now 10 to 9, is empty/);
    await assert.rejects(program.read('a', part('n - 11', 'n')), /first index of 0 or more/);
    await assert.rejects(program.read('a', part('0', 'flags')), /flags is .*not an integer/);
    await assert.rejects(program.read('a', part('0', 'missing')), /missing cannot be read in this frame/);
    await assert.rejects(program.read('ragged'), /Type one row, such as ragged\[0\]/);
    await assert.rejects(program.read('keyed'), /not an array\. Type/);
    await assert.rejects(program.read('n'), /n is 10, not an array/);
    await assert.rejects(program.table('flags', 3, 2), /Type the name of a two-dimensional array/);
  });
}

function inCpp(program) {
  inAnyLanguage(program);

  it('reads containers whole', async () => {
    for (const name of ['v', 'ref', 'boxed'])
      assert.deepEqual(await program.values(name), from(1, 2500), name);
    assert.deepEqual(await program.values('queue'), from(2, 1500));
    assert.equal((await program.values('thousand')).length, 1000);
    assert.deepEqual(await program.values('bits'), [1, 0, 1]);
    assert.deepEqual(await program.values('manyBits', part('1099', '1101')), [1, 0, 1]);
    assert.deepEqual(await program.values('shortChain'), [1, 1, 1]);
    assert.deepEqual(await program.describe('boxed'), { ...PLAIN, capacity: 2500, isFixedSize: true });
    assert.deepEqual(await program.describe('v'), { ...PLAIN, capacity: 2500 });
    assert.deepEqual(await program.table('byRow', 2, 2), [
      [1, 2],
      [3, NaN],
    ]);
    assert.deepEqual(await program.table('couples', 2, 2), [
      [1, 2],
      [3, 4],
    ]);
    await assert.rejects(program.read('none'), /none is empty/);
  });

  it('reads through a pointer', async () => {
    assert.deepEqual(await program.describe('p'), { ...PLAIN, capacity: undefined, isPointer: true });
    assert.deepEqual((await program.suggest('p'))[0], { first: '1', last: 'n' });
    assert.deepEqual(await program.values('p', part('1', 'n')), SQUARES);
    assert.deepEqual(await program.values('a + 2', { atMost: 2 }), [4, 9]);
    await assert.rejects(program.read('p'), /p is a pointer.*Give the part in use/);
    await assert.rejects(program.read('null', part('0', '3')), /null\[0\]/);
  });

  it('reads a field of structs, pairs and tuples', async () => {
    assert.deepEqual(await program.describe('nodes'), {
      ...PLAIN,
      capacity: 200005,
      isFixedSize: true,
      fields: ['sum', 'low'],
    });
    assert.deepEqual(await program.values('nodes', { field: 'sum', ...part('1', '3') }), [-1, -2, -3]);
    assert.deepEqual(await program.values('structs', { field: 'low', ...part('1498', '1499') }), [8, 8]);
    assert.equal((await program.values('wide', { field: 'key' })).length, 300);
    assert.deepEqual(await program.values('pairs', { field: 'second' }), [2, 4]);
    assert.deepEqual(await program.values('pool', { field: 'low', ...part('1', '2') }), [1, 2]);
    assert.deepEqual((await program.describe('linked')).fields, ['sum', 'low']);
    assert.deepEqual(await program.values('linked', { field: 'sum', lenient: true }), [NaN, -1, -2]);
    const { fields } = await program.describe('tuples');
    const columns = await Promise.all(fields.map((field) => program.values('tuples', { field })));
    assert.deepEqual(columns, [
      [1, 3],
      [2, 4],
    ]);
    await assert.rejects(program.read('nodes'), /Pick one of its fields: sum, low\./);
    await assert.rejects(program.read('pairs', { field: 'third' }), /no field third.*first, second/);
  });

  it('reads only the used corner of a large table', async () => {
    const entry = (k, i) => (i === 0 ? 0 : 100 * k + i);
    for (const [name, at] of [
      ['byLevel', entry],
      ['byIndex', (i, k) => entry(k, i)],
      ['rows', (i, k) => entry(k, i)],
    ]) {
      let rows;
      assert.ok((await program.cost(async () => (rows = await program.table(name, 10, 4)))) < 400);
      const [height, width] = name === 'byLevel' ? [4, 11] : [11, 4];
      assert.deepEqual(
        rows.slice(0, height).map((row) => row.slice(0, width)),
        from(0, height - 1).map((r) => from(0, width - 1).map((c) => at(r, c))),
      );
    }
    const shape = async (name) => program.table(name, 40, 6).then((rows) => [rows.length, rows[0].length]);
    assert.deepEqual(
      [await shape('byLevel'), await shape('byIndex')],
      [
        [6, 41],
        [41, 6],
      ],
    );
  });

  it('keeps the type, and says what is rounded', async () => {
    assert.equal((await program.read('a', { atMost: 2 })).declaredType.name, 'int');
    assert.equal((await program.read('v', { atMost: 2 })).declaredType.name, 'long long');
    assert.deepEqual(await program.values('bytes'), [65, -1, 0]);
    assert.match((await program.read('precise')).notes[0], /long double are rounded/);
  });
}

describe('lldb-dap', () => inCpp(paused(LLDB)));

describe('a stand-in for cppdbg, over GDB', () => {
  const program = paused(CPPDBG);
  inCpp(program);

  it('refuses a container of which it sees only the first 1,000 values', async () => {
    await assert.rejects(program.read('counts'), /lists only the first values of counts/);
    await assert.rejects(program.read('chain'), /lists only the first values of chain/);
    await assert.rejects(program.read('chain', { atMost: 1100, lenient: true }), /\[1000\] is missing/);
    assert.deepEqual(await program.values('chain', part('0', '1')), [1, 1]);
  });

  it('reads negative values in hexadecimal display', async () => {
    await program.current().setRadix(16);
    assert.deepEqual(await program.values('negative'), [-1, 5]);
    assert.deepEqual(await program.values('v'), from(1, 2500));
    await program.current().setRadix(10);
  });
});

describe('debugpy', () => {
  const program = paused(DEBUGPY);
  inAnyLanguage(program);

  it('reads NumPy arrays, deques and subclasses, without calling their methods', async () => {
    for (const name of ['large', 'queue']) assert.deepEqual(await program.values(name), from(1, 2500), name);
    for (const name of ['packed', 'offsets']) assert.deepEqual(await program.values(name), [1, 2, 3], name);
    assert.deepEqual(await program.values('bits'), [1, 0, 1]);
    assert.deepEqual(await program.table('grid', 4, 3), [from(0, 4), from(2000, 2004), from(4000, 4004)]);
    await assert.rejects(program.read('unordered'), /not an array/);
  });

  it("takes the exact values of NumPy's floats, or says that it cannot", async () => {
    const { values, declaredType } = await program.read('single');
    assert.deepEqual([[...values], declaredType.single], [[Math.fround(0.1), 2 ** 24], true]);
    assert.deepEqual(await program.values('half'), [1638 / 2 ** 14]);
    assert.match((await program.read('precise')).notes[0], /are rounded/);
  });

  it('reads a field of objects and tuples', async () => {
    assert.deepEqual((await program.describe('nodes')).fields, ['total']);
    assert.deepEqual(await program.values('nodes', { field: 'total', lenient: true }), [NaN, -1, -2, -3]);
    await assert.rejects(program.read('nodes', { field: 'total' }), /nodes\[0\] is None.*such as 1 to n/);
    assert.deepEqual((await program.describe('pairs')).fields, ['0', '1']);
    assert.deepEqual(await program.values('pairs', { field: '1' }), [2, 4]);
    assert.ok((await program.describe('named')).fields.includes('y'));
    assert.deepEqual(await program.values('named', { field: 'y' }), [2]);
  });
});

describe('Delve', () => {
  const program = paused(DELVE);
  inAnyLanguage(program);

  it('reads unsigned values and floats, and keeps the type', async () => {
    assert.deepEqual(await program.values('unsigned'), [1, 2n ** 64n - 1n]);
    assert.deepEqual(await program.values('bytes'), [65, 255]);
    assert.deepEqual(await program.values('single'), [Math.fround(0.1)]);
    assert.equal((await program.read('a', { atMost: 2 })).declaredType.name, 'int');
    assert.equal((await program.read('whole', { atMost: 2 })).declaredType.name, 'int32');
  });

  it('reads fields, and follows pointers', async () => {
    assert.deepEqual(await program.describe('a'), { ...PLAIN, capacity: 200005, isFixedSize: true });
    assert.deepEqual(await program.values('p', part('1', 'n')), SQUARES);
    for (const name of ['nodes', 'linked']) assert.deepEqual((await program.describe(name)).fields, ['sum']);
    assert.deepEqual(await program.values('nodes', { field: 'sum' }), [1, 2]);
    assert.deepEqual(await program.values('linked', { field: 'sum', lenient: true }), [NaN, 2]);
  });
});
