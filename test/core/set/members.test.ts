import { expect, test } from 'vitest';
import { runToEnd } from '../../../src/core/base/job';
import { storedSpan } from '../../../src/core/containers/daf/summaries';
import { PageCache } from '../../../src/core/containers/daf/words';
import { covers } from '../../../src/core/segments/priority';
import { KernelSet } from '../../../src/core/set/kernel-set';
import { readMembers } from '../../../src/core/set/members';
import { DISK } from '../../../src/platform/node/disk';
import { fixture, fixtureBytes, scratchFolder, summaryOffsets } from '../../support/kernels';

const scratch = scratchFolder();
const read = (...paths: string[]) => runToEnd(readMembers(paths, DISK, { cache: new PageCache() }));

test('a member says what it holds', () => {
  const members = read(fixture('sound.bsp'), fixture('frames.tf'), scratch.file('absent.bsp'), fixture('set.tm'));
  expect(members.slice(0, 4).map(({ content }) => content)).toEqual(['binary', 'text', 'unread', 'meta']);
});

test('a text kernel that fails in one set stays sound for another', () => {
  const members = read(
    scratch.write('numbers.tpc', '\\begindata\nA = 1\n'),
    scratch.write('text.tpc', "\\begindata\nA += 'one'\n"),
  ).map((member) => Object.freeze(member));
  expect(runToEnd(KernelSet.of(members)).members[1].error?.code).toBe('bad-text-kernel');
  expect(runToEnd(KernelSet.of(members.slice(1))).pool.get('A')).toEqual(['one']);
});

test("a CK's ticks cover no epoch", () => {
  const bytes = fixtureBytes('pointing.bc');
  const ticks = [0, 8].map((at) => bytes.readDoubleLE(summaryOffsets(bytes)[0] + at));
  const [segment] = read(fixture('pointing.bc'))[0].daf!.segments;
  expect(storedSpan(segment)).toEqual(ticks);
  expect(covers(segment, ticks[0])).toBe(false);
});
