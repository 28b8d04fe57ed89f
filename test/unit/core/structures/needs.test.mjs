import assert from 'node:assert/strict';
import { MAX_SIZE } from '../../../../src/core/limits.ts';
import { Calculator } from '../../../../src/core/policies/calculator.ts';
import { policyNamed } from '../../../../src/core/policies/registry.ts';
import { whyUnsuitable } from '../../../../src/core/structures/needs.ts';
import { structureNamed } from '../../../../src/core/structures/registry.ts';

const why = (name, policy, length) =>
  whyUnsuitable(structureNamed(name), new Calculator(policy, { type: 'exact' }), length);

describe('the choice of a structure', () => {
  it('is sqrt by default, and a wrong name is refused with the right ones', () => {
    assert.equal(structureNamed().name, 'sqrt');
    assert.throws(() => structureNamed('heap'), {
      message: 'Unknown structure "heap". Choose from sqrt, segment-tree, fenwick, sparse-table.',
    });
  });

  it("claims nothing about a user's policy that is not known", () => {
    const mine = { ...policyNamed('product'), name: 'mine', growth: 'unknown' };
    assert.equal(
      why('fenwick', mine, 1),
      'A Fenwick tree subtracts prefixes, and Range Lens knows no inverse for mine.',
    );
    assert.equal(
      why('sparse-table', mine, 1),
      'A sparse table combines two nodes that overlap, and mine might count the shared values twice.',
    );
  });

  for (const [name, policy, limit, title] of [
    ['sqrt', 'sum', MAX_SIZE, 'square-root decomposition'],
    ['segment-tree', 'sum', MAX_SIZE, 'segment tree'],
    ['fenwick', 'sum', MAX_SIZE, 'Fenwick tree'],
    ['sparse-table', 'min', 2 ** 20, 'sparse table'],
  ]) {
    it(`allows a ${title} up to its limit, and no further`, () => {
      assert.equal(why(name, policyNamed(policy), limit), undefined);
      assert.ok(why(name, policyNamed(policy), limit + 1).startsWith(`A ${title} holds at most`));
    });
  }
});
