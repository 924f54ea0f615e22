// CSPICE reads the subsets that are cut from CKs of every type, and finds in them what it finds in their sources.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkKernel, inspectKernel, KernelError, subsetKernel } from '../../src/library';
import { epochsIn, seededRandom } from '../support/cuts';
import { load } from '../support/expectations';
import { DAY, fixture, ROOT, scratchFolder, START } from '../support/kernels';

const scratch = scratchFolder();
const SUPPORT = ['leapseconds.tls', 'clocks.tsc'].map(fixture);
const CUTS_OF_SEGMENT = 8;

function readWithCspice(requests: object[]): (number[] | null)[][] {
  const script = join(ROOT, 'test/cspice/read_attitude.py');
  const input = JSON.stringify(requests);
  return JSON.parse(
    execFileSync(process.env.SPICE_PYTHON!, ['-B', script], { input, encoding: 'utf8', maxBuffer: 1e8 }),
  );
}

test.each([1, 2, 3, 4, 5, 6])('subsets of CK type %i', (type) => {
  const source = fixture(`ck-${type}.bc`);
  const random = seededRandom(type);
  const kernels = load([...SUPPORT, source]);
  const cuts = inspectKernel(source).segments.flatMap((segment) => {
    const { instrument } = segment as { instrument: number };
    const bounds = kernels.frameCoverage(String(instrument)).flat();
    const epoch = () => (random() < 0.5 ? bounds[Math.floor(random() * bounds.length)] : START + 2 * DAY * random());
    return Array.from({ length: CUTS_OF_SEGMENT }, (_, i) => {
      const [start, stop] = i === 0 ? [START + 100, START + 2 * DAY] : [epoch(), epoch()].sort((a, b) => a - b);
      const out = scratch.file(`${type}${instrument}-${i}.bc`);
      try {
        subsetKernel(source, out, { start, stop, bodies: [instrument], with: SUPPORT });
      } catch (error) {
        if (error instanceof KernelError && error.code === 'empty-selection') return [];
        throw error;
      }
      expect(checkKernel(out).filter(({ severity }) => severity === 'error')).toEqual([]);
      const epochs = [...epochsIn([start, stop]), ...bounds.filter((et) => et >= start && et <= stop)];
      return { out, instrument, epochs };
    }).flat();
  });
  expect(cuts.length).toBeGreaterThan(CUTS_OF_SEGMENT);
  const [whole, cut] = [() => source, ({ out }: { out: string }) => out].map((pathOf) =>
    readWithCspice(
      cuts.map((each) => ({ kernels: [...SUPPORT, pathOf(each)], instrument: each.instrument, epochs: each.epochs })),
    ),
  );
  expect(whole.flat().filter(Boolean).length).toBeGreaterThan(cuts.length);
  expect(cut).toEqual(whole);
});
