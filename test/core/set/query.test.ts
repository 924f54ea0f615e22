// The library, the command and the editor resolve a query in one place, so they must agree.
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadKernels, subsetKernel } from '../../../src/library';
import { run } from '../../support/command';
import { QUERY, view } from '../../support/fake-editor';
import { DAY, fixture, scratchFolder, START } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const folder = scratchFolder();
const span = { start: START - DAY, stop: START + DAY };

const RYUGU = '162173 Ryugu (1999 JU3)';
const horizons = folder.write(
  'horizons.bsp',
  madeKernel(
    [{ body: 2162173, center: 10, ...span, series: [[1], [2], [3]] }],
    `Horizons On-Line Ephemeris System\0Target body : ${RYUGU}\0Target SPK ID : 2162173\0`,
  ),
);
const timeEphemeris = folder.write(
  'tt-tdb.bsp',
  madeKernel([{ body: 1000000001, center: 1000000000, ...span, series: [[0.00125]] }]),
);

/** Each gives the position, or the code of the error. */
const FRONTS = {
  library(path, query) {
    const set = loadKernels([path]);
    onTestFinished(() => set.close());
    try {
      return set.state({ ...query, et: START }).position;
    } catch (error) {
      return error.code;
    }
  },
  async command(path, query) {
    const options = Object.entries(query).flatMap(([name, value]) => [`--${name}`, value]);
    const { status, stdout, stderr } = await run('state', path, ...options, '--epoch', `ET ${START}`, '--json');
    return status === 0 ? JSON.parse(stdout).position : /\[(.*?)\]/.exec(stderr)[1];
  },
  async editor(path, query) {
    const answer = await view(path).ask('state', { ...QUERY, ...query, epoch: `ET ${START}` });
    return 'refusal' in answer ? answer.refusal.code : answer.position;
  },
};

describe.each(Object.entries(FRONTS))('the %s', (_name, positionOf) => {
  const difference = { target: '1000000001', observer: '1000000000' };

  test('neither turns nor corrects TT−TDB', async () => {
    const query = { ...difference, frame: 'GALACTIC', correction: 'LT+S' };
    expect(await positionOf(timeEphemeris, query)).toEqual([0.00125, 0, 0]);
  });

  test('rejects an unknown frame or correction for TT−TDB', async () => {
    expect(await positionOf(timeEphemeris, { ...difference, frame: 'NOSUCH' })).toBe('unknown-frame');
    expect(await positionOf(timeEphemeris, { ...difference, correction: 'NOSUCH' })).toBe('bad-argument');
  });

  test('knows a Horizons object by the name in its comments', async () => {
    expect(await positionOf(horizons, { target: RYUGU.toLowerCase(), observer: 'SUN' })).toEqual([1, 2, 3]);
  });
});

test('the library cuts out a Horizons object by name', () => {
  subsetKernel(horizons, folder.file('cut.bsp'), { ...span, bodies: [RYUGU] });
  expect(FRONTS.library(folder.file('cut.bsp'), { target: 2162173, observer: 10 })).toEqual([1, 2, 3]);
});

test('info and subset have one name for a frame', async () => {
  const pck = fixture('orientation.bpc');
  const window = ['--start', '1990-01-01', '--stop', '1990-01-02'];
  const { stderr } = await run('subset', pck, '--out', folder.file('cut.bpc'), ...window, '--body', '3000');
  expect(stderr).toContain('ITRF93 (3000)');
  expect((await run('info', pck)).stdout).toContain('ITRF93 (3000)');
});
