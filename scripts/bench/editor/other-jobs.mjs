// The viewer's long jobs on a shape model, and on trajectories that are no kernels.
import { copyFileSync, mkdtempSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { FOLDER } from '../kernels.mjs';
import { stateAt } from '../orbiter.mjs';
import { importTypeScript, inProject } from '../project.mjs';
import { repeat } from '../timing.mjs';
import { OPENING, query } from './jobs.mjs';

const { globe, madeDsk } = await importTypeScript('test/support/shapes.ts', 'bundle');
const { tle } = await importTypeScript('test/support/foreign-files.ts', 'bundle');

const START = 820_497_600;
const DAY = [START, START + 86_400];

function written(name, content, folder = FOLDER) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** A probe with a camera, around a Phobos of a million plates. */
export function shapeSubject() {
  const folder = mkdtempSync(join(FOLDER, 'shape-'));
  const paths = ['media/de421-sample.bsp', ...['bsp', 'tpc', 'ti'].map((kind) => `test/fixtures/phobos.${kind}`)];
  for (const path of paths) copyFileSync(inProject(path), join(folder, basename(path)));
  const shape = written('shape.bds', madeDsk(globe(500), { voxelSize: 0.2, scale: 5 }), folder);
  const listed = [...paths, shape].map((path) => `'${basename(path)}'`).join('\n');
  const instrument = 'PROBE_CAMERA';
  const typed = { instrument, shape: 'dsk', epoch: `ET ${START}` };
  const above = { ...query, target: '-76', observer: 'PHOBOS', frame: 'IAU_PHOBOS', shape: 'dsk', epoch: typed.epoch };
  const down = { ...above, target: 'PHOBOS', observer: '-76', correction: 'CN+S' };
  const file = paths.length + 1;
  const jobs = {
    opening: OPENING,
    'full check': [['fullCheck']],
    'the mesh': [['shapePicture', { file, surface: 0 }]],
    "the instrument's picture": [
      ['look', typed],
      ['lookRelief', { typed, reach: 0.3 }],
    ],
    footprints: [['trackFootprints', { query: above, instrument, span: DAY }]],
    'in view': [['events', { query: down, question: { kind: 'in-view', instrument }, span: DAY }]],
    'saving an OBJ': [['saveObj', { file }]],
  };
  const path = written('shape.tm', `KPL/MK\n\\begindata\nKERNELS_TO_LOAD = (\n${listed} )\n`, folder);
  return { name: '1,000,000 plates', path, jobs };
}

const OEM_HEAD = `CCSDS_OEM_VERS = 2.0
CREATION_DATE = 2026-01-01T00:00:00
ORIGINATOR = BENCHMARK
META_START
OBJECT_NAME = KITE
OBJECT_ID = -900
CENTER_NAME = EARTH
REF_FRAME = ICRF
TIME_SYSTEM = TDB
`;

function oemText(count) {
  const date = (i) => new Date(Date.UTC(2026, 0, 1) + 60_000 * i).toISOString().slice(0, 19);
  const rows = repeat(count, (i) => `${date(i)} ${stateAt(60 * i).join(' ')}\n`);
  return `${OEM_HEAD}START_TIME = ${date(0)}\nSTOP_TIME = ${date(count - 1)}\nMETA_STOP\n${rows.join('')}`;
}

const importJobs = (target) => ({
  opening: OPENING,
  'full check': [['fullCheck']],
  plot: [['trajectoryPlot', { query: { ...query, target, epoch: `ET ${START + 43_200}` }, others: [] }]],
  'saving as a kernel': [['saveBinary', {}]],
});

export const importSubjects = () => [
  {
    name: '30,000 element sets',
    path: written('catalogue.txt', repeat(30_000, (i) => `OBJECT ${i}\n${tle(String(10_000 + i))}`).join('')),
    jobs: importJobs('OBJECT 7'),
  },
  { name: 'an OEM of 200,000 states', path: written('long.oem', oemText(200_000)), jobs: importJobs('-900') },
];
