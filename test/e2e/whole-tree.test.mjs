import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GCC, itWith } from './debuggers.mjs';
import { vs } from './window.mjs';

const example = (ending) => readFileSync(`examples/lazy-tree.${ending}`, 'utf8');

describe('Check Policy on a tree whose logic is inline', () => {
  for (const [name, start, message] of [
    ['inline', '', 'There is no policy here'],
    ['merging', 'long long op(long long a, long long b) { return a + b; }\n', 'Not tested:'],
  ])
    itWith(GCC, `has a button for Test My Code after “${message}”`, async () => {
      for (const ending of ['in', 'out'])
        writeFileSync(join(vs.folder, `${name}.${ending}`), example(ending));
      await vs.open(`${name}.cpp`, start + example('cpp'));
      await vs.palette('Range Lens: Check Policy');
      await vs.notification(message).getByRole('button', { name: 'Test My Code' }).click();
      await vs.pick('Yes, test my program');
      await (await vs.panel()).shows('.notice.error', /printed 2/);
    });
});
