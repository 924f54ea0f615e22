import { describe, expect, test } from 'vitest';
import { KernelError } from '../../../src/core/base/errors';
import { runToEnd } from '../../../src/core/base/job';
import { nextDown } from '../../../src/core/base/numbers';
import { J2000 } from '../../../src/core/frames/definitions';
import { FramePath } from '../../../src/core/frames/frame-path';
import { withOneLink } from '../../../src/core/frames/provider';
import { reset, turn } from '../../../src/core/math/rotation';

const [BUS, BOOM, CAMERA, BENCH] = [2, 3, 4, 5];

const turnedBy = (angle, parent, isFixed = true) => ({
  parent,
  isFixed,
  source: () => ({}),
  fromParent(_, out) {
    reset(out);
    turn(out, 3, angle);
  },
});

/** Each row is a start, the end that it excludes, a parent and an angle about z. */
const scheduled = (name, rows) => ({
  changesLink: true,
  linkAt(et, span) {
    for (const bound of rows.flatMap(([start, end]) => [start, end])) {
      if (bound <= et) span.after = Math.max(span.after, bound);
      else span.before = Math.min(span.before, bound);
    }
    const row = rows.find(([start, end]) => start <= et && et < end);
    return row ? turnedBy(row[3], row[2], false) : () => new KernelError('no-orientation', name);
  },
  *linkSpans() {
    yield;
    return rows.map(([start, end, parent]) => ({ parent, span: [start, nextDown(end)] }));
  },
});

const providers = {
  [BUS]: scheduled('bus', [
    [0, 15, J2000, 0.1],
    [40, 50, CAMERA, 0.2],
  ]),
  [BOOM]: scheduled('boom', [
    [0, 10, J2000, 0.3],
    [10, 20, BUS, 0.4],
    [40, 50, BUS, 0.5],
  ]),
  [CAMERA]: withOneLink(turnedBy(0.05, BOOM)),
  [BENCH]: withOneLink(turnedBy(0.01, BOOM)),
};
const graph = {
  provider: (id) => providers[id],
  nameOf: String,
  cycle: (ids) => new KernelError('corrupt', `cycle ${ids}`),
};
const angleOf = (rotation) => Math.atan2(rotation[1], rotation[0]);

describe('a path through a frame whose parent changes', () => {
  const path = new FramePath(graph, J2000, CAMERA);

  test('takes the parent of each epoch, in any order', () => {
    for (const et of [5, 12, 9.999, 10, 0, 14])
      expect(angleOf(path.at(et))).toBeCloseTo(et < 10 ? 0.3 + 0.05 : 0.1 + 0.4 + 0.05, 14);
    expect(path.steps(12).map(({ to }) => to)).toEqual([BUS, BOOM, CAMERA]);
    expect(path.steps(5).map(({ to }) => to)).toEqual([BOOM, CAMERA]);
  });

  test('is rejected by the frame that lacks data, or for a cycle', () => {
    expect(() => path.at(17)).toThrow('bus');
    expect(() => path.at(25)).toThrow('boom');
    expect(() => path.at(45)).toThrow(`cycle ${[CAMERA, BOOM, BUS]}`);
  });

  test('is covered where its parents are, and lists where they hand over', () => {
    expect(runToEnd(path.coverage())).toEqual([[0, nextDown(15)]]);
    expect(runToEnd(path.handovers([0, 30]))).toEqual([10]);
  });

  test('needs no data above the frame at which its ends meet', () => {
    const toBus = new FramePath(graph, CAMERA, BUS);
    expect(angleOf(toBus.at(17))).toBeCloseTo(-0.45, 14);
    expect(runToEnd(toBus.coverage())[0]).toEqual([0, nextDown(20)]);

    const rigid = new FramePath(graph, CAMERA, BENCH);
    expect(rigid.isFixed).toBe(true);
    expect(angleOf(rigid.at(1e9))).toBeCloseTo(-0.04, 14);
    expect(runToEnd(rigid.coverage())).toEqual([[-Infinity, Infinity]]);
  });
});
