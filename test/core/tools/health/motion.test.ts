import { describe, expect, test } from 'vitest';
import { checkKernel } from '../../../../src/library';
import { scratchFolder } from '../../../support/kernels';
import { statesKernel } from '../../../support/made-kernels';
import { epochsOf, LOW_ORBIT, oemText, orbitAt } from '../../../support/made-oem';
import { TABLE_START, tableText } from '../../../support/made-table';

const scratch = scratchFolder();
const GM = 398600.4418;
const EPOCHS = epochsOf([60, 120]);
const ORBIT = orbitAt(EPOCHS);
const LAST = EPOCHS[EPOCHS.length - 1];
const CODES = ['wrong-units', 'underground', 'spike'];

const findingsOf = (content) =>
  checkKernel(scratch.write('trajectory', content)).filter(({ code }) => CODES.includes(code));
const times = (states, position, velocity) =>
  states.map((state) => state.map((each, i) => each * (i < 3 ? position : velocity)));
const moved = (states, row, km) => states.with(row, states[row].with(1, states[row][1] + km));
const circle = (radius) => [radius, 0, 0, 0, Math.sqrt(GM / radius), 0];

describe.each([
  ['a Lagrange SPK', (states, epochs = EPOCHS) => statesKernel(9, epochs, states)],
  ['a Hermite SPK', (states, epochs = EPOCHS) => statesKernel(13, epochs, states)],
  ['a Lagrange OEM', (states, epochs = EPOCHS) => oemText(epochs, states, { INTERPOLATION: 'LAGRANGE' })],
  ['a Hermite OEM', (states, epochs = EPOCHS) => oemText(epochs, states)],
])('%s', (_, write) => {
  test.each([
    ['velocities are probably in m/s', times(ORBIT, 1, 1000)],
    ['positions are probably in metres', times(ORBIT, 1000, 1)],
    ['per day', times(ORBIT, 1, 86400)],
    ['left out', times(ORBIT, 1, 0)],
    ['in metres and m/s', times(ORBIT, 1000, 1000)],
    ['in metres and m/s', times(orbitAt(EPOCHS, circle(1e6)), 1000, 1000)],
    ['2,200 km below the surface of EARTH', orbitAt(EPOCHS, circle(4200))],
    ['below the surface of EARTH', orbitAt(EPOCHS, [8000, 0, 0, 0, 6, 0])],
    ['500 km off the path', moved(ORBIT, 50, 500)],
    ['500 km off the path', moved(ORBIT, 2, 500)],
    ['500 km off the path', moved(ORBIT, 0, 500)],
    ['500 km off the path', moved(ORBIT, ORBIT.length - 1, 500)],
    ['3 km off the path', moved(ORBIT, 0, 3)],
    ['3 km off the path', moved(ORBIT, 117, 3)],
  ])('warns: %s (%#)', (words, states) =>
    expect(findingsOf(write(states))).toMatchObject([{ severity: 'warning', message: expect.stringContaining(words) }]),
  );

  const coarse = epochsOf([900, 40]);
  const withHoles = epochsOf([60, 20], [2000, 2], [60, 20]);
  test.each([
    ['an orbit', ORBIT, EPOCHS],
    ['coarse steps', orbitAt(coarse), coarse],
    ['a state between two holes', orbitAt(withHoles), withHoles],
    ['an impulse', orbitAt(EPOCHS, LOW_ORBIT, { start: 3000, stop: 3000, gain: 3 }), EPOCHS],
    ['an impulse at the second state', orbitAt(EPOCHS, LOW_ORBIT, { start: 60, stop: 60, gain: 3 }), EPOCHS],
    ['an impulse in the first step', orbitAt(EPOCHS, LOW_ORBIT, { start: 20, stop: 20, gain: 3 }), EPOCHS],
    ['an impulse in the last step', orbitAt(EPOCHS, LOW_ORBIT, { start: LAST - 50, stop: LAST - 50, gain: 3 }), EPOCHS],
    ['a burn', orbitAt(EPOCHS, LOW_ORBIT, { start: 2950, stop: 3070, gain: 3 }), EPOCHS],
    ['an impact', orbitAt(EPOCHS.slice(0, 20), [8000, 0, 0, 0, 3, 0]), EPOCHS.slice(0, 20)],
  ])('finds no mistake in %s', (_, states, epochs) => expect(findingsOf(write(states, epochs))).toEqual([]));
});

test.each([0, 2099, 1013, 1018, 1019, 1024, 2040])(
  'a spike at state %i of a long segment is found once, at its epoch',
  (row) => {
    const epochs = epochsOf([10, 2100]);
    const findings = findingsOf(statesKernel(9, epochs, moved(orbitAt(epochs), row, 500)));
    expect(findings).toMatchObject([{ code: 'spike', et: epochs[row], count: 1 }]);
  },
);

test.each([0, 99])('a spike in row %i of a table with no velocities is found', (row) => {
  const cells = ({ seconds, date, state: [x, y, z] }) => [
    date,
    -9,
    'EARTH',
    'J2000',
    x,
    y + (seconds === 60 * row ? 500 : 0),
    z,
  ];
  const findings = findingsOf(tableText('tdb,target,center,frame,x_km,y_km,z_km', cells));
  expect(findings).toMatchObject([{ code: 'spike', et: TABLE_START + 60 * row }]);
});
