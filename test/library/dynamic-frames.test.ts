import { describe, expect, it } from 'vitest';
import { answers } from '../support/answers';
import { expectClose, expectStates, expectTransforms, load, errorFrom } from '../support/expectations';
import { defined, kernelOf, KITE_KERNELS, pointing } from '../support/frame-definitions';
import { DAY, fixture, scratchFolder, START } from '../support/kernels';

const scratch = scratchFolder();
const day = (days) => START + days * DAY;
const loadAllBut = (part, ...more) => load([...KITE_KERNELS.filter((path) => !part.test(path)), ...more]);
const withFrames = (...definitions) => load([...KITE_KERNELS, scratch.write('more.tf', kernelOf(definitions))]);

describe('as CSPICE', () => {
  for (const answer of [...answers('dynamic-rotations'), ...answers('archive-rotations')])
    it(`rotates ${answer.name}`, () => expectTransforms(answer));
  for (const answer of [...answers('dynamic-states'), ...answers('archive-states')])
    it(`gives ${answer.name}`, () => expectStates(answer));
});

describe('an error names the frame in the chain that lacks data', () => {
  it('in a gap inside a CK segment, with what is covered on each side', () => {
    const { code, message, details } = errorFrom(() => load(KITE_KERNELS).transform('KITE_CAMERA', 'J2000', day(4.25)));
    expect(code).toBe('no-orientation');
    expect(message).toMatch(/^No attitude for KITE_SPACECRAFT at 2026-01-05T06:00.*its CKs cover 2026-01-01/);
    expect(details).toMatchObject({ frame: 'KITE_SPACECRAFT', instrument: -777000 });
    expectClose('coverage', details.coverage.flat(), [0, 4, 4.5, 10].map(day), 0.01);
  });

  it('with no CK, no clock or no definition', () => {
    const camera = { target: 'KITE_CAMERA', observer: 'KITE', et: day(6) };
    expect(errorFrom(() => loadAllBut(/kite_platform/).state(camera))).toMatchObject({
      code: 'no-orientation',
      details: { frame: 'KITE_PLATFORM', instrument: -777100, coverage: [] },
    });
    expect(errorFrom(() => loadAllBut(/\.tsc/).state(camera))).toMatchObject({
      code: 'no-clock',
      details: { clock: -777 },
    });
    expect(errorFrom(() => loadAllBut(/\.tf/).state({ ...camera, target: -777110, observer: -777 }))).toMatchObject({
      code: 'unknown-frame',
      details: { frame: '-777100' },
    });
  });

  it('through nested dynamic frames', () => {
    const { code, message, details } = errorFrom(() => load(KITE_KERNELS).transform('NESTED', 'J2000', day(31)));
    expect(code).toBe('no-coverage');
    expect(message).toMatch(
      /^The two-vector frame NESTED needs .*frame ORBITAL needs the state of MARS \(499\) from KITE/,
    );
    expect(details).toMatchObject({ frame: 'ORBITAL', body: -777, et: day(31) });
  });

  it('and offers no other epoch for a frozen frame', () => {
    const { message, details } = errorFrom(() => loadAllBut(/orbit/).transform('ORBITAL_FROZEN', 'IAU_MARS', day(6)));
    expect(message).toContain('frozen at 2026-01-02');
    expect(details.coverage).toEqual([]);
  });

  it('for a near point on a body with no radii', () => {
    const frame = defined('LOW', 1400600, { ...pointing('PRI', 'X', 'J2000'), ...pointing('SEC', 'Y', 'J2000') });
    const near = [
      "SEC_VECTOR_DEF = 'TARGET_NEAR_POINT'",
      'SEC_OBSERVER = 399',
      'SEC_TARGET = 4',
      "SEC_ABCORR = 'NONE'",
    ];
    const kernels = withFrames(frame, ...near.map((line) => `FRAME_1400600_${line}`));
    expect(errorFrom(() => kernels.transform('LOW', 'J2000', day(1)))).toMatchObject({
      code: 'no-constant',
      details: { frame: 'LOW', body: 4 },
    });
  });

  it('for a switch frame outside its spans, and in a gap of its last CK frame', () => {
    const kernels = load(KITE_KERNELS);
    const outside = errorFrom(() => kernels.transform('SCHEDULED', 'J2000', day(26)));
    expect(outside).toMatchObject({ code: 'no-orientation', details: { frame: 'SCHEDULED' } });
    expectClose('coverage', outside.details.coverage.flat(), [12, 20].map(day), 0.01);
    const inGap = errorFrom(() => kernels.transform('SCHEDULED', 'J2000', day(11.5)));
    expect(inGap.details).toMatchObject({ frame: 'KITE_SPACECRAFT', instrument: -777000 });
    expectClose('coverage', inGap.details.coverage.flat(), [0, 11, 12, 20].map(day), 0.01);
  });
});

describe('a two-vector frame', () => {
  const apart = (angle, more = {}) =>
    defined('NARROW', 1400600, {
      ...pointing('PRI', 'X', 'J2000'),
      ...pointing('SEC', 'Y', 'J2000', [-Math.cos(angle), Math.sin(angle), 0]),
      ...more,
    });

  it('needs its vectors a milliradian from parallel, or as far as it says', () => {
    const rotationOf = (definition) => withFrames(definition).transform('J2000', 'NARROW', 0).rotation;
    expectClose('rotation', rotationOf(apart(1.01e-3)), [1, 0, 0, 0, 1, 0, 0, 0, 1], 1e-15);
    expect(errorFrom(() => rotationOf(apart(0.99e-3))).message).toContain('rad from parallel');
    expect(rotationOf(apart(1e-5, { ANGLE_SEP_TOL: 1e-6 }))).toHaveLength(9);
  });

  it('turns smoothly up to the last epoch of its data, where CSPICE has no rate', () => {
    const kernels = load(KITE_KERNELS);
    const rateAt = (et) => kernels.transform('J2000', 'SEEN_VELOCITY', et).rate;
    const [end, step] = [day(30), 40];
    const [far, near] = [rateAt(end - 2 * step), rateAt(end - step)];
    expectClose(
      'rate',
      rateAt(end),
      near.map((value, i) => 2 * value - far[i]),
      0,
      1e-3,
    );
  });
});

describe('frames that are defined by one another', () => {
  const link = (name, id, on) =>
    defined(name, id, { ...pointing('PRI', 'X', on), ...pointing('SEC', 'Y', on, [0, 1, 0]) });
  const chain = (levels) =>
    Array.from({ length: levels }, (_, i) => link(`L${i + 1}`, 1400601 + i, i ? `L${i}` : 'GALACTIC'));

  it('answer past the two levels that CSPICE allows, up to a limit', () => {
    const kernels = withFrames(...chain(40));
    expectClose('rotation', kernels.transform('L6', 'GALACTIC', 0).rotation, [1, 0, 0, 0, 1, 0, 0, 0, 1], 1e-14);
    expect(errorFrom(() => kernels.transform('L40', 'J2000', 0)).code).toBe('over-limit');
    expect(kernels.transform('L6', 'J2000', 1).rotation).toHaveLength(9);
  });

  it('are rejected if they form a cycle', () => {
    const kernels = withFrames(link('A', 1400601, 'B'), link('B', 1400602, 'A'));
    expect(errorFrom(() => kernels.transform('A', 'J2000', 0))).toMatchObject({
      code: 'bad-text-kernel',
      message: expect.stringContaining('cycle of frames: A → B → A'),
    });
  });

  it('are rejected if one needs a state that is stored in itself', () => {
    const toward = {
      PRI_VECTOR_DEF: 'OBSERVER_TARGET_POSITION',
      PRI_OBSERVER: -777,
      PRI_TARGET: -777000,
      PRI_ABCORR: 'NONE',
    };
    const bus = defined('KITE_SPACECRAFT', -777000, { PRI_AXIS: 'X', ...toward, ...pointing('SEC', 'Y', 'J2000') });
    const { message } = errorFrom(() => withFrames(bus).state({ target: -777000, observer: -777, et: day(1) }));
    expect(message).toContain('cycle of frames: KITE_SPACECRAFT → KITE_SPACECRAFT');
  });
});

it("takes a body's frame from OBJECT_<body>_FRAME", () => {
  const objects = scratch.write('object.tf', kernelOf(["OBJECT_EARTH_FRAME = 'ITRF93'"]));
  const kernels = load([fixture('constants.tpc'), fixture('spin.bpc'), objects]);
  expectClose(
    'rotation',
    kernels.orientation('EARTH', day(1)).rotation,
    kernels.transform('J2000', 'ITRF93', day(1)).rotation,
    1e-15,
  );
});
