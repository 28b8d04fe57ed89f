import assert from 'node:assert/strict';
import { ignoredBy } from '../../../src/checks/ignored-files.ts';

describe('the files that git ignores', () => {
  it('follow the nearest rule, and only inside its folder', () => {
    const isIgnored = ignoredBy([
      { folder: '/p/', text: 'build/\r\n*.tmp\n/top.py\n' },
      { folder: '/p/keep/', text: '!a.tmp\nown.py\n' },
    ]);
    const ignored = ['/p/build/a.py', '/p/x/build/a.py', '/p/top.py', '/p/keep/b.tmp', '/p/keep/own.py'];
    const kept = ['/p/x/top.py', '/p/keep/a.tmp', '/p/own.py', '/p/Build/a.py', '/q/a.tmp', '/p/...'];
    assert.deepEqual([...ignored, ...kept].filter(isIgnored), ignored);
  });

  it('include all of an ignored folder, whatever the rules inside it say', () => {
    const isIgnored = ignoredBy([
      { folder: '/p/build/lib/', text: '!*.py\n' },
      { folder: '/p/', text: 'build/\n' },
    ]);
    assert.equal(isIgnored('/p/build/lib/a.py'), true);
  });
});
