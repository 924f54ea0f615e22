// Fields of view, an instrument's quantities and its searches against CSPICE.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import type { Interval } from '../../src/core/base/intervals';
import { runToEnd } from '../../src/core/base/job';
import { INSTRUMENT_QUANTITIES } from '../../src/core/geometry/quantities/of-instrument';
import { argumentsOf, measure, readQuantity } from '../../src/core/geometry/quantities/table';
import { quantitiesScript, searchScript } from '../../src/core/tools/export/spiceypy-geometry';
import { lookScript } from '../../src/core/tools/export/spiceypy-look';
import { checkKernel } from '../../src/library';
import { loadWholeSet } from '../../src/platform/node/kernels';
import { parseQuestion } from '../../src/reports/events/parse';
import { answerQuestion } from '../../src/reports/events/report';
import { Footprints } from '../../src/reports/footprints';
import { lookAt } from '../../src/reports/look-answer';
import { expectClose, load } from '../support/expectations';
import { DAY, fixture, SAMPLE, scratchFolder, START } from '../support/kernels';

const scratch = scratchFolder();
const set = loadWholeSet([fixture('archive/mk/kite.tm'), fixture('kite.ti')]);
afterAll(() => set.close());
const ET = START + 1.2345678 * DAY;

function linesOf(script: string): string[] {
  const python = process.env.SPICE_PYTHON;
  if (!python) throw new Error('Set SPICE_PYTHON to a Python that has SpiceyPy; .ci/run installs one.');
  return execFileSync(python, ['-I', '-'], { input: script, encoding: 'utf8' }).split('\n').filter(Boolean);
}

const numbersOf = (line: string) => line.split(': ')[1].split(' ').map(Number);

test("each field is getfov's, and the check finds a problem in just those that getfov rejects", () => {
  const sound = readFileSync(fixture('kite.ti'), 'utf8');
  const changes: [id: number, ...statements: string[]][] = [
    ...[-777110, -777910, -777920, -777930, -777940].map((id): [number] => [id]),
    ...["' rectangle'", "'ELLIPSE'", "'CIRCLE'", "'POLYGON'", "'SQUARE'", '4'].map((shape): [number, string] => [
      -777110,
      `FOV_SHAPE = ${shape}`,
    ]),
    ...['0', '-10', '89.9', '90', '100', '370'].map((angle): [number, string] => [-777110, `FOV_REF_ANGLE = ${angle}`]),
    ...["'arcseconds'", "'MINUTEANGLE'", "'DEGREE'", "' DEGREES'", "'KM'"].map((unit): [number, string] => [
      -777110,
      `FOV_ANGLE_UNITS = ${unit}`,
    ]),
    [-777920, 'FOV_REF_ANGLE = 9000'],
    [-777110, 'BORESIGHT = ( 0 0 0 )'],
    [-777110, 'BORESIGHT = ( 0 1 )'],
    [-777110, 'FOV_REF_VECTOR = ( 0 0 2 )'],
    [-777110, "FOV_CLASS_SPEC = 'SIDES'"],
    [-777110, "FOV_CLASS_SPEC = 'CORNERS'"],
    [-777110, 'FOV_FRAME = -777110'],
    [-777910, "FOV_SHAPE = 'CIRCLE'"],
    [-777910, "FOV_CLASS_SPEC = 'ANGLES'"],
    [-777940, 'FOV_BOUNDARY = ( 1 0 0, 1 1 0 )'],
    [-777940, 'FOV_BOUNDARY = ( 1 0 0, 1 1 0, 1 0 1, 1 )'],
    [-777940, 'FOV_BOUNDARY_CORNERS = ( 1 0 0, 1 1 0, 1 0 1 )'],
  ];
  const cases = changes.map(([id, ...statements], i) => {
    const more = statements.map((statement) => `INS${id}_${statement}\n`).join('');
    return { id, more, path: scratch.write(`${i}.ti`, `${sound}\\begindata\n${more}`) };
  });
  const theirs = linesOf(`import json, spiceypy as spice
for id, path in ${JSON.stringify(cases.map(({ id, path }) => [id, path]))}:
    spice.kclear()
    spice.furnsh(path)
    try:
        shape, frame, boresight, _, bounds = spice.getfov(id, 9)
        print(json.dumps([shape, frame, [*boresight, *bounds.flat]]))
    except spice.utils.exceptions.SpiceyError:
        print("null")`).map((line) => JSON.parse(line));
  cases.forEach(({ id, more, path }, i) => {
    expect(
      checkKernel(path).some(({ message }) => message.includes(`INS${id}_`)),
      more,
    ).toBe(theirs[i] === null);
    if (theirs[i] === null) return;
    const { shape, frame, boresight, bounds } = load([path]).fieldOfView(id);
    expect([shape, frame], more).toEqual(theirs[i].slice(0, 2));
    expectClose(more, [...boresight, ...bounds.flat()], theirs[i][2], 0, 1e-13);
  });
});

test.each(['NONE', 'CN+S', 'XLT'])('the quantities of an instrument, with %s', (correction) => {
  const query = set.resolve({ target: 'MARS', observer: 'KITE', correction });
  const named = INSTRUMENT_QUANTITIES.map(({ name }) => readQuantity(set, `${name} for KITE_MAPPER`));
  const printed = linesOf(quantitiesScript(set, query, named, ET)).slice(-named.length);
  named.forEach((each, i) => {
    const ours = measure(set, each.quantity.name, { ...query, ...argumentsOf(each) }, ET);
    expect(Math.abs(ours - numbersOf(printed[i])[0]), each.name).toBeLessThan(
      each.quantity.unit === 'km' ? 1e-4 : 1e-7,
    );
  });
});

test("a whole view is the script's", () => {
  const { answer, query } = lookAt(set, { instrument: 'KITE_MAPPER' }, ET);
  const { boresight, intercept, corners } = answer;
  const printed = linesOf(lookScript(set, query, { instrument: -777910, shape: 'ellipsoid' }, ET, true)).map(numbersOf);
  const ours = [intercept!, ...corners].flatMap((point) => [
    [point!.longitude, point!.latitude, point!.range],
    [point!.incidence!, point!.emission!, point!.phase!],
  ]);
  expect(printed).toHaveLength(11);
  [[boresight.ra, boresight.dec, boresight.northAngle], ...ours].forEach((row, i) =>
    expectClose(`line ${i}`, row, printed[i], 1e-7, 1e-8),
  );
});

const NEAR_PHOBOS = [SAMPLE, ...['phobos.bsp', 'phobos.tpc', 'shape.bds', 'phobos.ti'].map(fixture)];

/** For each point of an outline, CSPICE gives the ray to it, and then where `sincpt` has that ray meet the body. */
const OUTLINE_SCRIPT = `
import numpy as np, spiceypy as spice
for path in paths: spice.furnsh(path)
shape, frame, boresight, _, bounds = spice.getfov(instrument, 9)
def depth(ray):
    if shape == 'CIRCLE': return spice.vsep(bounds[0], boresight) - spice.vsep(ray, boresight)
    normals = [spice.ucrss(a, b) for a, b in zip(bounds, np.roll(bounds, -1, 0))]
    return min(np.sign(n @ boresight) * n @ spice.vhat(ray) for n in normals)
def meet(ray):
    with spice.no_found_check():
        point, _, _, found = spice.sincpt(method, target, et, fixed, 'CN+S', observer, frame, ray)
    return point if found else None
middle = spice.spkpos(target, et, frame, 'CN+S', observer)[0]
for point in outline:
    ray = spice.spkcpt(point, target, fixed, et, frame, 'OBSERVER', 'CN+S', observer)[0][:3]
    met = meet(spice.vlcom(0.99999, spice.vhat(ray), 0.00001, spice.vhat(middle)))
    is_limb = meet(spice.vlcom(1.001, spice.vhat(ray), -0.001, spice.vhat(middle))) is None
    print(depth(ray), int(is_limb), 'NaN' if met is None else spice.vsep(met, point))
`;

test.each([
  ['KITE_MAPPER', 'ellipsoid', ET, 'field'],
  ['KITE_LIMB', 'ellipsoid', ET, 'field and limb'],
  ['PROBE_CAMERA', 'ellipsoid', START + 1.5 * DAY, 'field and limb'],
  ['PROBE_CAMERA', 'dsk', START + 1.5 * DAY, 'field and limb'],
] as const)(
  "the footprint of %s on the %s runs through sincpt's points on the field's edge, or on the limb",
  (name, shape, et, edge) => {
    const own = name === 'PROBE_CAMERA' ? loadWholeSet(NEAR_PHOBOS) : set;
    const { answer, query } = lookAt(own, { instrument: name }, et);
    const { instrument, target, observer } = answer;
    const footprint = runToEnd(new Footprints(own, query, name, shape).at(et));
    const outline = footprint.rings.flat();
    const given = {
      paths: own.members.flatMap(({ path, meta }) => (meta ? [] : path)),
      method: shape === 'dsk' ? 'DSK/UNPRIORITIZED' : 'ELLIPSOID',
      ...{
        instrument,
        target: String(target),
        observer: String(observer),
        fixed: `IAU_${own.bodies.textOf(query.target)}`,
        et,
        outline,
      },
    };
    if (own !== set) own.close();
    const head = Object.entries(given).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
    const rows = linesOf(head.join('\n') + OUTLINE_SCRIPT).map((line) => line.split(' ').map(Number));
    expect(footprint.edge).toBe(edge);
    expect(rows.length).toBeGreaterThan(60);
    const kinds = rows.map(([depth, isLimb, apart]) => {
      // A circle of 3° is followed by 256 chords, which lie up to 4e-6 rad inside it.
      if (depth > -1e-7 && depth < (name === 'KITE_LIMB' ? 4e-6 : 1e-7) && apart < 1e-3) return 'field';
      return isLimb && depth > -1e-6 && apart < 0.01 ? 'limb' : `neither: ${depth} ${isLimb} ${apart}`;
    });
    expect([...new Set(kinds)].sort().join(' and ')).toBe(edge);
  },
);

const days = (from: number, to: number): Interval => [START + from * DAY, START + to * DAY];
const starAt = (day: number) => {
  const { ra, dec } = lookAt(set, { instrument: 'KITE_CAMERA' }, START + day * DAY).answer.boresight;
  return `RA ${ra} rad Dec ${dec + 0.05} rad`;
};

test.each([
  ['in view of KITE_CAMERA', 'CN+S', days(7.9, 8.3)],
  ['in view of KITE_OVAL', 'LT', days(2.2, 2.5)],
  ['centre in view of KITE_CHEVRON', 'XLT+S', days(6, 8)],
  [`${starAt(2)} in view of KITE_CAMERA`, 'CN+S', days(0.5, 3.5)],
  ['boresight-emission for KITE_LIMB < 70 deg', 'CN+S', days(0.5, 3)],
])(
  'MARS from KITE: %s',
  (when, correction, span) => {
    const found = runToEnd(
      answerQuestion(set, { target: 'MARS', observer: 'KITE', correction }, parseQuestion(when), span),
    );
    const { query, conditions } = found.script!;
    const theirs = linesOf(runToEnd(searchScript(set, query, conditions, span, found)));
    expect(found.gaps).toEqual([]);
    expect(found.intervals.length).toBeGreaterThan(0);
    expect(theirs).toHaveLength(found.intervals.length);
    theirs.forEach((line, i) =>
      found.intervals[i].forEach((ours, end) => {
        // The script's window is 2 s shorter at each end.
        expect(Math.abs(Number(line.split(' ')[2 + end]) - ours)).toBeLessThan(span.includes(ours) ? 2.001 : 0.01);
      }),
    );
  },
  60_000,
);
