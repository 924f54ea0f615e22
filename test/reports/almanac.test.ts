// The epochs are roots of CSPICE's apparent longitudes, in a frame kernel's mean ecliptic of date.
import { expect, test } from 'vitest';
import { parseQuestion } from '../../src/reports/events/parse';
import { load, errorFrom } from '../support/expectations';
import { DAY, fixture, SAMPLE } from '../support/kernels';

const find = (target, when, epochs, observer = 'EARTH') =>
  load([SAMPLE, fixture('constants.tpc')]).findEvents({
    target,
    observer,
    when,
    start: epochs[0] - 4 * DAY,
    stop: epochs.at(-1) + 4 * DAY,
  });
const PHASES = {
  'new moon': 824601738.255,
  'first quarter': 825208125.898,
  'full moon': 825809942.919,
  'last quarter': 826493979.856,
};

test.each([
  ['MOON', 'phases', Object.keys(PHASES), Object.values(PHASES)],
  [
    'MARS',
    'oppositions and conjunctions',
    ['opposition', 'conjunction', 'opposition'],
    [790267184.449, 821230941.593, 856324324.301],
  ],
  ['MARS', 'oppositions and range > 1 km', ['opposition', 'opposition'], [790267184.449, 856324324.301]],
  ['VENUS', 'conjunctions', ['inferior conjunction', 'superior conjunction'], [795964119.208, 820989429.223]],
  ['VENUS', 'conjunctions with JUPITER BARYCENTER', ['conjunction'], [808248681.422]],
])('%s: %s', (target, when, labels, epochs) => {
  const found = find(target, when, epochs);
  expect(found.labels).toEqual(labels);
  expect(found.intervals.map(([et]) => et)).toEqual(epochs.map((et) => expect.closeTo(et, 2)));
});

test("from a site, a phase is still the centre's, and a note says so", () => {
  const { intervals, notes } = find('MOON', 'Full Moon', Object.values(PHASES), 'EARTH@40,-4');
  expect(intervals.map(([et]) => et)).toEqual([expect.closeTo(PHASES['full moon'], 2)]);
  expect(notes?.join()).toContain('from the centre of EARTH');
});

test.each([
  ['MARS', 'phases', 'MOON from EARTH'],
  ['MARS', 'conjunctions with MARS', 'three different bodies'],
  ['SUN', 'oppositions', 'needs a third body'],
])('%s has no %s', (target, when, words) =>
  expect(errorFrom(() => find(target, when, [8.2e8])).message).toContain(words),
);

test.each([
  ['oposition', 'oppositions'],
  ['phazes', 'phases'],
])('offers a question for the slip %s', (typed, meant) => {
  expect(() => parseQuestion(typed)).toThrow(`Did you mean ${meant}?`);
});
