import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { policyNamed } from '../../../src/core/policies/registry.ts';
import { parseQuery } from '../../../src/explore/state/convention.ts';
import { CustomPolicy } from '../../../src/laws/custom-policy.ts';
import { preview } from '../../../src/explore/view/previews.ts';
import { parseRequest } from '../../../src/explore/requests.ts';
import { copyText } from '../../../src/explore/view/copy.ts';
import { CHOICES, driving, explore, terms } from '../../support/exploring.mjs';
import { holds } from '../../support/property.mjs';
import { perform } from '../../../src/explore/actions.ts';
import { isReadable } from '../../../src/explore/exploration.ts';
import { explore as compute } from '../../../src/explore/explore.ts';
import { choose, replayState } from '../../../src/explore/state/transitions.ts';
import { finish } from '../../../src/core/task.ts';

const FOURTEEN = 'int a[] = {5, 3, 8, 1, 9, 2, 7, 4, 3, 8, 1, 6, 6, 2};';

describe('an answer', () => {
  it('is broken down into what was read, or into head, blocks and tail', () => {
    const panel = explore(FOURTEEN, { blockSize: 4 }).query(2, 12);
    assert.deepEqual(terms(panel), ['a[2]: 8', 'a[3]: 1', 'block 1: 22', 'block 2: 18', 'a[12]: 6']);
    assert.deepEqual(terms(explore('vector<int> a(100, 1);').query(3, 95)), [
      'a[3, 9]: 7',
      'blocks 1 to 8: 80',
      'a[90, 95]: 6',
    ]);
  });

  it('is reached step by step', () => {
    const panel = explore(FOURTEEN, { blockSize: 4 }).query(2, 12);
    const running = [0, 1, 2, 3, 4, 5].map(
      (step) => panel.do('step', { step }).view().explanation.running.value,
    );
    assert.deepEqual(running, ['0', '8', '9', '31', '49', '55']);
  });

  it('shows both values when it wraps, and warns of the declared type when it does not', () => {
    const panel = explore('int a[] = {2000000000, 2000000000};');
    assert.equal(panel.view().answer.warning, '4000000000 overflows int.');
    const { value, remark } = panel.do('numberType', { name: 'i32' }).view().answer;
    assert.equal(`${value} ${remark}`, '-294967296 as i32 (4000000000 without overflow)');
    assert.equal(finish(preview(panel.exploration.state, policyNamed('sum'))), `${value} ${remark}`);
    assert.match(
      copyText(panel.query(0, 1).exploration, 'history'),
      /-294967296 as i32 \(4000000000 without overflow\)/,
    );
    assert.match(
      panel.update('*=', 2).notices(),
      /a\[0\] overflows: it is -294967296 as i32, but its exact value is 4000000000/,
    );
  });

  it('keeps integers exact beside an infinity', () => {
    const panel = explore('{1000000007, 3}', { policy: 'max' })
      .query(0, 0)
      .update('*=', '10^9 + 7')
      .edit(1, '-inf');
    const { answer, choices } = panel.query(0, 1).view();
    assert.deepEqual(
      [answer.value, choices.numberType, choices.numberTypes],
      ['1000000014000000049', 'exact', ['exact', 'f64']],
    );
    assert.deepEqual(choices.policies, ['sum', 'product', 'min', 'max', 'max-subarray']);
    assert.match(panel.edit(1, 0.5).notices(), /cannot hold 1000000014000000049/);
  });

  it('is NaN after an infinity is multiplied by zero', () => {
    for (const numberType of [undefined, 'f64']) {
      const panel = explore('{INFINITY, 1, 2, 3}', { numberType }).update('*=', 0);
      assert.deepEqual([panel.values(), panel.view().answer.value], ['NaN 0 0 0', 'NaN']);
      assert.equal(panel.do('undo').query(0, 0).update('*=', 0).values(), 'NaN 1 2 3');
      assert.equal(panel.do('policy', { name: 'min' }).edit(0, 7).query(0, 3).view().answer.value, '1');
    }
  });

  it('says when f64 rounds a value', () => {
    assert.match(explore('{9007199254740993, 0.5}').notices(), /cannot hold 9007199254740993/);
  });

  it('is withheld past the digit limit, and offers a modulus', () => {
    const panel = explore('vector<int> a(4000, 10);', { policy: 'product' });
    assert.deepEqual(
      [panel.view().answer.value, /modulus/.test(panel.view().answer.warning)],
      [undefined, true],
    );
    assert.throws(() => copyText(panel.exploration, 'answer'), /3,000 digits/);
    assert.equal(panel.do('modulus', { text: '11' }).view().answer.value, '1');
  });

  it('follows the convention in every label and message', () => {
    const panel = explore(FOURTEEN, { oneBased: true, halfOpen: true }).query(3, 7);
    assert.deepEqual(
      [panel.view().answer.question, ...terms(panel)],
      ['sum[3, 7)', 'a[3]: 8', 'block 2: 12'],
    );
    assert.throws(() => panel.query(0, 2), /\[0, 2\) is outside the array, which is \[1, 15\)/);
    assert.equal(panel.do('policy', { name: 'product' }).query(15, 15).view().answer.value, '1');
    assert.deepEqual(panel.do('convention', { convention: CHOICES }).view().range, { first: 13, last: 13 });
  });

  it('can be asked for in several ways', () => {
    for (const text of ['2 5', '2,5', '[2, 5]', '2..5', 'min[2, 6)'])
      assert.deepEqual(parseQuery(text, 9, CHOICES).range, { first: 2, last: 5 });
    assert.throws(() => parseQuery('2', 9, CHOICES), /two indices/);
  });
});

describe('the choices', () => {
  it('leave out a policy that does not fit, and say why if it is asked for', () => {
    const panel = explore('{1, 2}').edit(0, 1.5);
    assert.deepEqual(panel.view().choices.policies, ['sum', 'product', 'min', 'max', 'max-subarray']);
    assert.throws(() => panel.do('policy', { name: 'gcd' }), /gcd needs integers/);
    assert.equal(panel.do('undo').view().choices.numberType, 'exact');
  });

  it('keep a policy that breaks a law usable, and show what a simple loop gives', () => {
    const policy = new CustomPolicy({
      name: 'mine',
      identity: '0',
      combine: 'a + b',
      addToBlock: 'block + delta',
    });
    const panel = explore('{1, 2, 3, 4}', { policy: 'mine' }, [policy]).update('+=', 10);
    assert.match(panel.notices(), /mine breaks a law/);
    assert.deepEqual(
      [panel.view().answer.value, panel.view().answer.remark],
      ['30', 'from the blocks; a simple loop gives 50'],
    );
    assert.deepEqual(panel.grid().rows[0].beside, { value: '23', differs: true });
  });

  it('replay each counterexample so that it shows', () => {
    for (const functions of [
      { identity: '1' },
      { combine: 'abs(a - b)' },
      { updateBlock: 'block / oldValue' },
      { updateBlock: 'block / 0' },
      { addToBlock: 'block' },
    ]) {
      const policy = new CustomPolicy({ name: 'mine', identity: '0', combine: 'a + b', ...functions });
      const { law } = policy.verdicts().findLast((each) => each.counterexample);
      const panel = driving(replayState(policy, law, 'exact'));
      const { value, remark } = panel.view().answer;
      assert.notEqual(remark.split(' ').at(-1), value, JSON.stringify(functions));
    }
  });
});

describe('the history', () => {
  it('shows what an update touched, and what it left pending', () => {
    const panel = explore(FOURTEEN, { blockSize: 4 }).query(2, 12).update('+=', 3).update('*=', 2);
    assert.deepEqual(
      panel.grid().rows.map(({ pending }) => pending),
      [undefined, '×2 +6', '×2 +6', undefined],
    );
    assert.equal(
      panel.view().explanation.sentence,
      'Updated 2 whole blocks lazily. Wrote 3 values one by one, and recomputed 2 blocks.',
    );
    assert.equal(panel.do('step', { step: 3 }).view().explanation.running.value, '34 → 68');
  });

  it('undoes and redoes as a stack of plain arrays does', async () => {
    const step = fc.tuple(
      fc.constantFrom('edit', 'add', 'undo', 'redo', 'reset', 'query'),
      fc.nat(4),
      fc.integer({ min: -9, max: 9 }),
    );
    const property = fc.property(fc.array(step, { size: 'medium' }), (steps) => {
      const panel = explore('{1, 2, 3, 4, 5}');
      let [states, at] = [[[1, 2, 3, 4, 5]], 0];
      for (const [kind, index, value] of steps) {
        if (kind === 'edit' || kind === 'add') {
          const next = states[at].map((old, i) =>
            kind === 'add' ? old + (i >= index ? value : 0) : i === index ? value : old,
          );
          states = [...states.slice(0, ++at), next];
          if (kind === 'edit') panel.edit(index, value);
          else panel.query(index, 4).update('+=', value);
        } else if (kind === 'query') panel.query(0, index);
        else {
          at = { undo: Math.max(at - 1, 0), redo: Math.min(at + 1, states.length - 1), reset: 0 }[kind];
          panel.do(kind);
        }
        assert.equal(panel.values(), states[at].join(' '));
      }
    });
    await holds(property);
  });

  it('shows an entry again, and copies as a table', () => {
    const panel = explore('{1, 2, 3}')
      .query(0, 1)
      .edit(0, 9)
      .do('policy', { name: 'max' })
      .query(0, 2)
      .do('showEntry', { entry: 0 });
    assert.deepEqual([panel.view().answer.question, panel.view().answer.value], ['sum[0, 1]', '3']);
    assert.deepEqual(copyText(panel.exploration, 'history').split('\n').slice(2), [
      '| 1 | sum[0, 1] | 3 |',
      '| 2 | a[0] = 9 | (undone) |',
      '| 3 | max[0, 2] | 9 (undone) |',
    ]);
  });

  it('escapes what a program printed when it is copied as a table', () => {
    const printed = { kind: 'query', first: 0, last: 1, policy: 'sum', answer: '3', remark: 'printed a|<b>' };
    const panel = explore('{1, 2}').change((state) => ({
      ...state,
      history: state.history.withQuery(printed),
    }));
    assert.equal(
      copyText(panel.exploration, 'history').split('\n')[2],
      '| 1 | sum[0, 1] | 3 printed a\\|\\<b> |',
    );
  });

  it('is untouched by a refused update', () => {
    const panel = explore('{4, 6}', { policy: 'gcd' });
    for (const text of ['1.5', 'x', '', '1/0']) assert.throws(() => panel.edit(0, text));
    assert.deepEqual([panel.values(), panel.view().history.total], ['4 6', 0]);
  });
});

describe('a change at the source', () => {
  it('is followed, and marked', () => {
    const panel = explore('{1, 2}');
    panel.receive('{1, 5, 3}');
    assert.deepEqual(
      [panel.view().answer.value, panel.grid().rows[1].cells[0]],
      ['9', { value: '5', was: '2' }],
    );
  });

  it('keeps edits that were undone, so that they can be redone', () => {
    const rewound = () =>
      explore('{1, 2, 3}').query(0, 1).edit(0, 8).edit(2, 9).do('showEntry', { entry: 0 });
    assert.equal(rewound().receive('{1, 5, 3}').do('redo').do('redo').values(), '8 5 9');
    assert.equal(rewound().do('redo').receive('{1, 5, 3}').do('keepEdits').do('redo').values(), '8 5 9');
    assert.match(rewound().receive('{1, 5}').notices(), /with 2 edits that you made/);
  });

  it('waits for the user if there are edits', () => {
    const edited = (text) => {
      const panel = explore('{1, 2}').edit(1, 9);
      panel.receive(text);
      return panel;
    };
    assert.deepEqual(
      [edited('{ 1,2 }').view().stale, edited('{7, 2}').view().stale, edited('{7, 2}').values()],
      [false, true, '1 9'],
    );
    assert.equal(edited('{7, 2}').do('keepEdits').values(), '7 9');
    assert.equal(edited('{7, 2}').do('discardEdits').values(), '7 2');
    assert.throws(() => edited('{7}').do('keepEdits'), /outside the new array/);
  });
});

describe('long work', () => {
  const large = (policy) =>
    explore({ values: Float64Array.from({ length: 20_000 }, (_, i) => (i % 30) + 1), notes: [] }, { policy });
  const adding = ({ exploration }) =>
    compute(perform(exploration, { type: 'updateRange', operator: '+=', text: '2' }), exploration);

  it('pauses often, in a build of one block too', () => {
    const { state } = large('lcm').exploration;
    assert.ok([...compute(choose(state, { blockSize: 20_000 }))].length > 600);
  });

  it('can be dropped halfway, and the old state is then computed again', () => {
    const panel = large('lcm');
    const before = panel.view().answer.value;
    assert.equal([...adding(panel).take(100)].length, 100);
    assert.equal(isReadable(panel.exploration), false);
    assert.equal(panel.change((state) => state).view().answer.value, before);
    assert.equal(isReadable(panel.exploration), true);
  });

  it('is refused before its values fill the memory', () => {
    const panel = explore('vector<int> a(5000000, 1);', { policy: 'xor' });
    assert.throws(() => panel.update('*=', '10^2000'), /more than 256 MB/);
    assert.equal(panel.query(0, 1).update('*=', '10^2000').view().answer.value, '0');
  });
});

describe('messages', () => {
  for (const blockSize of [1, undefined, 5e6]) {
    it(`stay small at 5,000,000 values and block size ${blockSize ?? '√n'}`, () => {
      const panel = explore({ values: new Float64Array(5e6).fill(2), notes: [] }, { blockSize }).query(
        1,
        4_999_998,
      );
      assert.equal(panel.do('step', { step: 5e6 }).view().explanation.running.value, '9999996');
      assert.ok(JSON.stringify([panel.view(), panel.grid()]).length < 20_000);
    });
  }

  it('are dropped unless the panel could have sent them', () => {
    const viewport = { firstRow: 0, rows: 1e6, firstColumn: 0, columns: 1 };
    for (const message of [
      null,
      { type: 'eval' },
      { type: 'editCell', index: -1, text: '' },
      { type: 'viewport', viewport },
    ]) {
      assert.equal(parseRequest(message), undefined);
    }
    assert.deepEqual(parseRequest({ type: 'undo', extra: 1 }), { type: 'undo' });
  });
});
