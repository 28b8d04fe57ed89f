import assert from 'node:assert/strict';
import { finish } from '../../../src/core/task.ts';
import { CustomPolicy } from '../../../src/laws/custom-policy.ts';
import { parseSaved, restore, save } from '../../../src/explore/saved/saved-state.ts';
import { chooseStructure } from '../../../src/explore/compute/setup.ts';
import { choosePolicy, replayState, update } from '../../../src/explore/state/transitions.ts';
import { policyReport } from '../../../src/laws/report.ts';
import { driving } from '../../support/exploring.mjs';

const USUAL = { op: 'min(a, b)', e: 'LLONG_MAX', mapping: 'x + f', composition: 'f + g', id: '0' };

function lazy(changes) {
  const { op, e, mapping, composition, id } = { ...USUAL, ...changes };
  return cpp(`using ll = long long;
    ll op(ll a, ll b) { return ${op}; }
    ll e() { return ${e}; }
    ll mapping(ll f, ll x) { return ${mapping}; }
    ll composition(ll f, ll g) { return ${composition}; }
    ll id() { return ${id}; }`);
}

const cpp = (text) => new CustomPolicy({ text, languageId: 'cpp' });
const reportOn = (policy) => policyReport(policy, policy.read.numberType);
const marked = (policy) =>
  reportOn(policy).marks.map(({ span, severity, replay }) => [
    policy.spec.text.slice(span.start, span.end),
    severity,
    replay,
  ]);

describe('the report of Check Policy', () => {
  it('names the functions that were tested', () => {
    const { summary, hasErrors, marks } = reportOn(lazy({}));
    assert.match(
      summary,
      /^Policy op: There is no counterexample in [\d,]+ cases \(identity, .*composition; i64\)\. Tested: op, e, mapping, composition, id\.$/,
    );
    assert.deepEqual([hasErrors, marks], [false, []]);
  });

  it('marks a broken law as an error, and a limit as a note', () => {
    assert.deepEqual(marked(lazy({ op: 'a + b', e: '0' })), [['mapping', 'error', 'mapping-distributes']]);
    const limited = lazy({ op: 'max(a, b)', e: '0' });
    assert.deepEqual(marked(limited), [['e', 'note', 'identity']]);
    assert.match(
      reportOn(limited).summary,
      /^Policy op: The identity is right for values from 0\. There is no/,
    );
    assert.equal(reportOn(limited).hasErrors, false);
  });

  it('names a function that it cannot read, and does not pass it', () => {
    const policy = lazy({ mapping: 'x + weight[f]' });
    assert.match(reportOn(policy).summary, /Tested: op, e\. Not tested: mapping\. .*weight/);
    assert.deepEqual(
      policy.verdicts().map(({ law }) => law),
      ['identity', 'associativity'],
    );
  });

  it('starts with the broken law, in short lines', () => {
    const { details } = reportOn(lazy({ composition: 'f' }));
    assert.equal(/^[\w-]+: (?:broken|passed)$/m.exec(details)[0], 'composition: broken');
    assert.deepEqual(
      details.split('\n').filter((line) => line.length > 74),
      [],
    );
  });

  it('does not pass a law for which the code allows no case', () => {
    const policy = cpp('int op(int a, int b) { assert(a == 123456 && b == 654321); return a - b; }');
    assert.match(reportOn(policy).summary, /^Policy op: No law could be tested\. Not tested: op\./);
  });

  it('shows the two sides of a struct as a table, and keeps the struct out of the panel', () => {
    const policy = cpp(
      'struct S { int sum, size; }; S op(S a, S b) { return {a.sum + b.sum, a.size - b.size}; }',
    );
    assert.deepEqual(reportOn(policy).details.split('\n').slice(-4, -1), [
      '  field   first two combined first   last two combined first',
      '  sum     0                          0',
      '  size    -1                         1                         ← differs',
    ]);
    assert.throws(() => policy.checkUsable(), /works on structs or tuples/);
  });
});

describe('the replay of a lazy tag', () => {
  const ASSIGNS = { mapping: 'f == -1 ? x : f', composition: 'f == -1 ? g : f', id: '-1' };
  const SUM = { op: 'a + b', e: '0' };
  const XOR = { mapping: 'x ^ f', composition: 'f ^ g' };
  const replayed = (changes, law) => driving(replayState(lazy(changes), law, 'i64'));

  for (const { name, changes, law } of [
    { name: 'add on a sum', changes: SUM, law: 'mapping-distributes' },
    { name: 'assign on a sum', changes: { ...SUM, ...ASSIGNS }, law: 'mapping-distributes' },
    {
      name: 'xor on a sum',
      changes: { ...SUM, mapping: 'x ^ f', composition: 'f ^ g' },
      law: 'mapping-distributes',
    },
    { name: 'xor on a minimum', changes: XOR, law: 'mapping-distributes' },
    {
      name: 'an add that wraps around, on a minimum',
      changes: { mapping: '(x + f) % 3' },
      law: 'mapping-distributes',
    },
    { name: 'the wrong empty tag', changes: { ...ASSIGNS, id: '0' }, law: 'mapping-identity' },
    {
      name: 'the earlier tag winning',
      changes: { ...ASSIGNS, composition: 'g == -1 ? f : g' },
      law: 'composition',
    },
    { name: 'a tag that is lost', changes: { composition: 'f' }, law: 'composition' },
  ]) {
    it(`shows a wrong answer on the segment tree for ${name}`, () => {
      const { answer, choices, notices } = replayed(changes, law).view();
      const [, right] = /^from the nodes; a simple loop gives (-?\d+)$/.exec(answer.remark);
      assert.equal(choices.structure, 'segment-tree');
      assert.notEqual(answer.value, right);
      assert.match(notices[0].text, /breaks a law/);
    });
  }

  for (const [name, changes] of Object.entries({ add: SUM, xor: XOR })) {
    it(`is the same after the panel is saved and opened, for ${name}`, () => {
      const panel = replayed(changes, 'mapping-distributes');
      const saved = JSON.parse(
        JSON.stringify(save(panel.exploration, 'id', { kind: 'detached', label: 'replay' })),
      );
      const reopened = driving(finish(restore(parseSaved(saved), undefined, [])));
      assert.match(panel.view().answer.remark, /a simple loop gives/);
      assert.deepEqual(reopened.view().answer, panel.view().answer);
    });
  }

  describe('that neither adds, assigns nor multiplies', () => {
    const start = replayState(lazy(XOR), 'mapping-distributes', 'i64');
    const valuesIn = (state) => [...driving(state).exploration.simulation.structure.values(0, 1)].map(Number);

    it('is named in the history, and changes the values as the tag does', () => {
      assert.deepEqual([...start.data.values], [0, 1]);
      assert.equal(driving(start).view().history.entries[0].text, 'a[0, 1] gets your tag 1');
      assert.deepEqual(valuesIn(start), [1, 0]);
    });

    it('is applied before a later update', () => {
      const assigned = update(start, { first: 0, last: 1, operator: '=', operand: 7 });
      const added = update(start, { first: 0, last: 1, operator: '+=', operand: 7 });
      assert.deepEqual([assigned, added].map(valuesIn), [
        [7, 7],
        [8, 7],
      ]);
    });

    it('gives the same values under a built-in policy, in every structure', () => {
      for (const structure of ['sqrt', 'segment-tree', 'fenwick'])
        assert.deepEqual(valuesIn(chooseStructure(choosePolicy(start, 'sum'), structure)), [1, 0]);
    });
  });

  it('can use an operation that has no identity', () => {
    const policy = cpp('int merge(int a, int b) { return a - b; }');
    const { answer } = driving(replayState(policy, 'associativity', 'i32')).view();
    assert.deepEqual([answer.value, answer.remark], ['1', 'from the blocks; a simple loop gives -1']);
  });
});
