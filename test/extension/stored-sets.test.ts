import { expect, it } from 'vitest';
import { StoredSets } from '../../src/extension/editor/stored-sets';

function setsIn(stored: Record<string, unknown>, constantsPath = '/v1/constants.tpc'): StoredSets {
  return new StoredSets(
    {
      keys: () => Object.keys(stored).filter((key) => stored[key] !== undefined),
      get: (key: string) => stored[key],
      update: async (key, value) => void (stored[key] = value),
    } as ConstructorParameters<typeof StoredSets>[0],
    constantsPath,
  );
}

it('reads a set that was stored in format 1', () => {
  const stored = JSON.parse(
    '{"kernelSet:/k/b.tm":{"version":1,"paths":["/k/a.bsp","/k/b.tm"],"remap":{"/far":"/near"}}}',
  );
  expect(setsIn(stored).recall('/k/b.tm')).toEqual({ paths: ['/k/a.bsp', '/k/b.tm'], remap: { '/far': '/near' } });
});

it('recalls what it remembered, and forgets a set that is one plain file again', async () => {
  const sets = setsIn({});
  await sets.remember('a', { paths: ['b', 'a'], remap: {} });
  expect(sets.recall('a')?.paths).toEqual(['b', 'a']);
  await sets.remember('a', { paths: ['a'], remap: {} });
  expect(sets.recall('a')).toBeUndefined();
});

it('tells a selection from a file to which kernels were added', async () => {
  const sets = setsIn({});
  for (const isSelection of [true, undefined]) {
    await sets.remember('a', { paths: ['b', 'a'], remap: {}, isSelection });
    expect(sets.recall('a')?.isSelection).toBe(isSelection);
  }
});

it("keeps the newest selections, apart from the file's own set", async () => {
  const sets = setsIn({});
  await sets.remember('a', { paths: ['b', 'a'], remap: {} });
  for (let i = 100; i <= 200; i++) await sets.remember('a', { paths: [`c${i}`, 'a'], remap: {} }, `set-${i}`);
  const firsts = [undefined, 'set-100', 'set-101', 'set-200'].map((name) => sets.recall('a', name)?.paths[0]);
  expect(firsts).toEqual(['b', undefined, 'c101', 'c200']);
});

it('keeps the standard constants when an update moves them', async () => {
  const stored = {};
  await setsIn(stored).remember('a', { paths: ['/v1/constants.tpc', 'a'], remap: {} });
  expect(setsIn(stored, '/v2/constants.tpc').recall('a')?.paths).toEqual(['/v2/constants.tpc', 'a']);
});

it.each([{ version: 99, paths: ['a'] }, { version: 1, paths: 'a' }, { version: 1, paths: ['b'] }, 7])(
  'passes over %j',
  (value) => {
    expect(setsIn({ 'kernelSet:a': value }).recall('a')).toBeUndefined();
  },
);
