// Every quantity and each kind of search against CSPICE, by running the scripts that "Copy as SpiceyPy" gives.
import { execFileSync } from 'node:child_process';
import { afterAll, expect, test } from 'vitest';
import type { Interval } from '../../src/core/base/intervals';
import { runToEnd } from '../../src/core/base/job';
import type { Quantity } from '../../src/core/geometry/quantities/quantity';
import { argumentsOf, measure, QUANTITIES, quantitiesOf, readQuantity } from '../../src/core/geometry/quantities/table';
import type { Query } from '../../src/core/set/query';
import { quantitiesScript, searchScript } from '../../src/core/tools/export/spiceypy-geometry';
import { loadWholeSet } from '../../src/platform/node/kernels';
import { parseQuestion } from '../../src/reports/events/parse';
import { answerQuestion } from '../../src/reports/events/report';
import { orbitKernel, stateOf } from '../core/geometry/orbits';
import { DAY, fixture, SAMPLE, scratchFolder, START } from '../support/kernels';

const scratch = scratchFolder();
const GM_MARS = 42828.375214;
const ET = START + 1.2345678 * DAY;
const PHOBOS = { periapsis: 9376, eccentricity: 0.015, inclination: 0.4, node: 0.3 };

// A lumpy Phobos on an orbit whose shadow reaches the ground, and a Venus that turns backwards.
const set = loadWholeSet([
  fixture('archive/mk/kite.tm'),
  SAMPLE,
  fixture('shape.bds'),
  scratch.write(
    'phobos.bsp',
    orbitKernel([
      { body: 401, center: 499, gm: GM_MARS, state: stateOf(GM_MARS, PHOBOS), span: [START - DAY, START + 40 * DAY] },
      {
        body: -9,
        center: 401,
        gm: 7e-4,
        state: stateOf(7e-4, { periapsis: 32, eccentricity: 0.15, inclination: 0.45, node: 0.3, argument: 2 }),
        span: [START - DAY, START + 40 * DAY],
      },
    ]),
  ),
  scratch.write(
    'more.tpc',
    `\\begindata
    BODY401_RADII = ( 13 11.4 9.1 )\n BODY401_GM = 7D-4
    BODY401_POLE_RA = ( 300 0 0 )\n BODY401_POLE_DEC = ( 40 0 0 )\n BODY401_PM = ( 35 1128.8 0 )
    BODY299_RADII = ( 6051.8 6051.8 6051.8 )
    BODY299_POLE_RA = ( 272.76 0 0 )\n BODY299_POLE_DEC = ( 67.16 0 0 )\n BODY299_PM = ( 160.2 -1.4813688 0 )
    BODY10_POLE_RA = ( 286.13 0 0 )\n BODY10_POLE_DEC = ( 63.87 0 0 )\n BODY10_PM = ( 84.176 14.1844 0 )\n`,
  ),
]);
afterAll(() => set.close());

function linesOf(script: string): string[] {
  const python = process.env.SPICE_PYTHON;
  if (!python) throw new Error('Set SPICE_PYTHON to a Python that has SpiceyPy; .ci/run installs one.');
  return execFileSync(python, ['-I', '-'], { input: script, encoding: 'utf8' }).split('\n').filter(Boolean);
}

const QUERIES = [
  { target: 'KITE', observer: 'MARS', frame: 'ECLIPJ2000' },
  { target: 'MOON', observer: 'EARTH', frame: 'IAU_EARTH', correction: 'LT+S' },
  { target: '-9', observer: 'PHOBOS' },
  { target: 'MARS', observer: 'MOON', frame: 'TEME', correction: 'LT+S' },
  { target: 'MOON', observer: 'EARTH@-33.9,151.2,0.1', frame: 'IAU_MOON', correction: 'CN+S' },
  { target: 'MARS', observer: 'PHOBOS@20,30,0.5', correction: 'XLT' },
  { target: 'KITE', observer: 'RIDGE', correction: 'XCN+S' },
  { target: 'KITE', observer: 'PEBBLE', correction: 'LT' },
];

test('the queries have every quantity of a position that needs no instrument', () => {
  const tried = new Set(QUERIES.flatMap((query) => quantitiesOf(set, set.resolve(query))));
  expect(
    QUANTITIES.filter((each) => !each.isOfTime && !each.parameters?.includes('instrument') && !tried.has(each)),
  ).toEqual([]);
});

/** A point on a planet moves by 4 mm in the last digit of an epoch, and by more in that of its prime meridian. */
const toleranceOf = ({ name, unit }: Quantity) =>
  name.startsWith('sub-') ? (unit === 'km' ? 1e-4 : 2e-6) : unit === 'km' || unit === 'solar s' ? 1e-5 : 1e-9;

function expectAsScript(query: Query, texts: string[]) {
  const named = texts.map((text) => readQuantity(set, text));
  const printed = linesOf(quantitiesScript(set, set.resolve(query), named, ET)).slice(-named.length);
  named.forEach((each, i) => {
    const theirs = Number(printed[i].split(': ')[1]);
    const ours = measure(set, each.quantity.name, { ...query, ...argumentsOf(each) }, ET);
    expect(Math.abs(ours - theirs), each.name).toBeLessThan(toleranceOf(each.quantity) + 1e-11 * Math.abs(theirs));
  });
}

test.each(QUERIES)('the quantities of $target from $observer', (query) => {
  const texts = quantitiesOf(set, set.resolve(query)).map(({ name, parameters }) =>
    parameters?.includes('other') ? `${name} from SUN` : name,
  );
  expectAsScript(query, texts);
});

test.each([
  { target: 'PHOBOS', observer: '-9', correction: 'CN+S' },
  { target: 'PHOBOS', observer: 'MARS@10,20', correction: 'XCN' },
])('the points of $target from $observer, on each shape and by each method', (query) => {
  const names = QUANTITIES.filter(({ parameters }) => parameters?.includes('method')).map(({ name }) => name);
  const forms = ['', ' on dsk', ' using intercept', ' on dsk using intercept'];
  for (const form of forms)
    expectAsScript(
      query,
      names.map((name) => name + form),
    );
});

test('the altitude over a DSK', () => expectAsScript({ target: '-9', observer: 'PHOBOS' }, ['altitude on dsk']));

test.each([
  [399, 'EARTH@10,100'],
  [499, 'MARS@-40,-135'],
  [299, 'VENUS@0,50'],
])("local solar time on body %i is et2lst's", (body, observer) => {
  const query = set.resolve({ target: 'SUN', observer });
  const script = quantitiesScript(set, query, [], ET).replace(
    'spice.kclear()',
    `print(*spice.et2lst(et, ${body}, ${query.site!.longitude}, "PLANETOCENTRIC")[:3])`,
  );
  const [hours, minutes, seconds] = linesOf(script).at(-1)!.split(' ').map(Number);
  expect(Math.floor(measure(set, 'local-solar-time', query, ET))).toBe(3600 * hours + 60 * minutes + seconds);
});

const days = (from: number, to: number): Interval => [START + from * DAY, START + to * DAY];

test.each([
  ['KITE', 'MARS', 'closest approaches', days(29, 33)],
  ['KITE', 'MARS', 'altitude max', days(1, 2)],
  ['KITE', 'MARS', 'nodes', days(1, 2)],
  ['MARS', 'EARTH', 'sub-observer-planetographic-longitude using intercept = 290 deg', days(1, 4)],
  ['MARS', 'KITE', 'sub-observer-incidence < 70 deg', days(1, 3)],
  ['PHOBOS', 'MARS', 'geodetic-longitude = 180 deg', days(1, 3)],
  ['KITE', 'MARS', 'local-solar-time > 21:30', days(1, 2)],
  ['KITE', 'PEBBLE', 'passes', days(1, 3)],
  ['MOON', 'EARTH@40,-4', 'azimuth = 0', days(1, 4)],
  ['MOON', 'EARTH', 'separation from JUPITER BARYCENTER < 20 deg', days(0, 60)],
  ['-9', 'EARTH', 'occulted by MARS', days(1, 2)],
  ['-9', 'PHOBOS', 'eclipses by MARS', days(1, 3)],
  ['-9', 'PHOBOS', 'partial eclipses by MARS', days(1, 1.4)],
  ['MARS', '-9', 'occulted by PHOBOS', days(1, 3)],
  ['MARS', '-9', 'annular occultations by PHOBOS', days(1, 6)],
  ['PHOBOS', 'KITE', 'fully occulted by MARS', days(1, 10)],
  ['SUN', 'EARTH@42.34,-3.7', 'total eclipses', days(223, 224)],
])(
  '%s from %s: %s',
  (target, observer, when, span) => {
    const [query, question] = [{ target, observer, correction: 'CN' }, parseQuestion(when)];
    const found = runToEnd(answerQuestion(set, query, question, span));
    const plan = found.script!;
    const theirs = linesOf(runToEnd(searchScript(set, plan.query, plan.conditions, span, found)));
    expect(found.intervals.length).toBeGreaterThan(0);
    expect(theirs).toHaveLength(found.intervals.length);
    theirs.forEach((line, i) => {
      line
        .split(' ')
        .slice(2)
        .map(Number)
        .forEach((et, end) => {
          const ours = found.intervals[i][end];
          // The script's window is 2 s shorter at each end.
          expect(Math.abs(et - ours)).toBeLessThan(span.includes(ours) ? 2.001 : 0.01);
        });
    });
  },
  60_000,
);
