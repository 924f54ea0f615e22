// The viewer's long jobs, as the requests that its webview sends for them.
import { ARC_SECONDS, longType13, manySegments, scatteredSegments, sparse } from '../kernels.mjs';
import { META_KERNEL } from './mission.mjs';
import { ORBITER } from '../orbiter.mjs';

const WHOLE = [0, 100_000 * ARC_SECONDS];
const spanOf = (stop) => ({ start: 'ET 0', stop: `ET ${stop}` });
export const query = {
  target: String(ORBITER.target),
  observer: String(ORBITER.observer),
  frame: 'J2000',
  correction: 'NONE',
  epoch: 'ET 100',
  orientation: '',
};

function rows(change) {
  const arrangement = { filter: '', sort: 'order', descending: false, grouped: false, expanded: [], ...change };
  return ['segmentRows', { arrangement, first: 0, count: 100, window: WHOLE }];
}

export const OPENING = [['overview'], rows({}), ['choices'], ['quickCheck']];

const jobsFor = (counterpart) => ({
  opening: OPENING,
  filtering: [rows({ filter: 'arc 9' }), rows({ filter: '2001' })],
  sorting: [rows({ sort: 'name' }), rows({ sort: 'start', descending: true }), rows({ sort: 'body' })],
  grouping: [rows({ grouped: true }), rows({ grouped: true, expanded: [`SPK ${ORBITER.target}`] })],
  Hex: [['bytes', { file: 0, offset: 2 ** 20, length: 4096 }]],
  'full check': [['fullCheck']],
  checksums: [['checksums', { file: 0 }]],
  plot: [
    ['trajectoryPlot', { query, others: [] }],
    ['trajectoryPlot', { query, others: [], span: WHOLE }],
  ],
  events: [['events', { query, question: { kind: 'approaches' }, span: [0, 30 * 86_400] }]],
  export: [
    ['exportStates', { query, span: spanOf(86_400), step: '1 s', format: 'csv' }],
    ['exportSegments', { format: 'json' }],
  ],
  subset: [['extractSubset', { file: 0, span: spanOf(WHOLE[1]) }]],
  compare: [['compare', { path: counterpart, name: 'earlier' }]],
});

export const largeSubjects = () =>
  [
    { name: '100,000 segments', path: () => manySegments(100_000), counterpart: () => scatteredSegments(100_000) },
    { name: '100,000, scattered', path: () => scatteredSegments(100_000), counterpart: () => manySegments(100_000) },
    { name: '2,000,000 states', path: longType13, counterpart: () => manySegments(100_000) },
    { name: '5 GiB', path: () => sparse(5 * 1024), counterpart: () => sparse(16) },
  ].map(({ name, path, counterpart }) => ({ name, path: path(), jobs: jobsFor(counterpart()) }));

/** SPICE_SPACECRAFT and SPICE_CENTER name the bodies of a mission other than the tests' own. */
function missionJobs({ loadKernels }) {
  const kernels = loadKernels([META_KERNEL]);
  const { SPICE_SPACECRAFT: target = 'KITE', SPICE_CENTER: observer = 'MARS' } = process.env;
  const orientation = `${target}_SPACECRAFT`;
  const [covered, oriented] = [kernels.coverage(target), kernels.frameCoverage(orientation)];
  kernels.close();
  const span = [covered[0][0], covered.at(-1)[1]];
  const own = { ...query, target, observer, orientation, epoch: `ET ${(oriented[0][0] + oriented[0][1]) / 2}` };
  const inAttitude = { ...own, frame: orientation };
  const typedSpan = { start: `ET ${span[0]}`, stop: `ET ${span[1]}` };
  const page = { filter: '', first: 0, count: 100 };
  return {
    opening: [['overview'], rows({ grouped: true }), ['choices'], ['quickCheck']],
    filtering: [rows({ filter: 'spacecraft' }), rows({ filter: '2019' })],
    sorting: [rows({ sort: 'name' }), rows({ sort: 'start', descending: true }), rows({ sort: 'body' })],
    frames: [['frameRows', { ...page, epoch: own.epoch, onlyFailing: false, folding: { expanded: [] }, window: span }]],
    kernels: [['kernelRows', { ...page, onlyFailed: false }]],
    'full check': [['fullCheck']],
    plot: [
      ['trajectoryPlot', { query: own, others: [], span }],
      ['trajectoryPlot', { query: inAttitude, others: [], span }],
      ['orientationPlot', { query: own }],
    ],
    events: [['events', { query: own, question: { kind: 'approaches' }, span }]],
    export: [
      [
        'exportStates',
        { query: own, span: typedSpan, step: `${Math.ceil((span[1] - span[0]) / 20_000)} s`, format: 'csv' },
      ],
    ],
  };
}

export const missionSubject = (library) => ({ name: 'a mission', path: META_KERNEL, jobs: missionJobs(library) });
