// OEMs of orbits that are integrated here, so that the true state is known at every epoch.
const [GM, J2, RADIUS] = [398600.4418, 1.08263e-3, 6378.137];

export const LOW_ORBIT = [6790, 0, 0, 0, 4.76, 6.005];

/** `gain` km/s along the velocity, from `start` to `stop`, which may be one instant. */
export type Burn = { start: number; stop: number; gain: number };

function rates([x, y, z, ...velocity], thrust) {
  const r = Math.hypot(x, y, z);
  const [pull, oblate, polar] = [-GM / r ** 3, 1.5 * J2 * (RADIUS / r) ** 2, 5 * (z / r) ** 2];
  const gravity = [x, y, z].map((each, i) => pull * each * (1 + oblate * ((i < 2 ? 1 : 3) - polar)));
  return [...velocity, ...gravity.map((each, i) => each + (thrust * velocity[i]) / Math.hypot(...velocity))];
}

/** By Runge and Kutta's classical method, in steps of at most 5 s. */
function advance(state, seconds, thrust) {
  const count = Math.ceil(seconds / 5);
  const h = seconds / count;
  const along = (slope, step) => state.map((each, i) => each + step * slope[i]);
  for (let n = 0; n < count; n++) {
    const a = rates(state, thrust);
    const b = rates(along(a, h / 2), thrust);
    const c = rates(along(b, h / 2), thrust);
    const d = rates(along(c, h), thrust);
    state = state.map((each, i) => each + (h / 6) * (a[i] + 2 * b[i] + 2 * c[i] + d[i]));
  }
  return state;
}

/** The states at rising epochs, from `initial` at ET 0. An impulse comes just after its epoch. */
export function orbitAt(epochs: number[], initial = LOW_ORBIT, burn?: Burn): number[][] {
  let [state, now] = [initial, 0];
  return epochs.map((et) => {
    for (const next of [...(burn ? [burn.start, burn.stop] : []).filter((each) => each > now && each < et), et]) {
      if (next === now) continue;
      if (burn?.start === now && burn.stop === now)
        state = state.map((each, i) => (i < 3 ? each : each * (1 + burn.gain / Math.hypot(...state.slice(3)))));
      const isThrusting = burn && now >= burn.start && now < burn.stop;
      state = advance(state, next - now, isThrusting ? burn.gain / (burn.stop - burn.start) : 0);
      now = next;
    }
    return state;
  });
}

/** Epochs from 0, to the millisecond: `[240, 3]` stands for three steps of 240 s. */
export function epochsOf(...runs: [step: number, count?: number][]): number[] {
  const epochs = [0];
  for (const [step, count = 1] of runs)
    for (let i = 0; i < count; i++) epochs.push(Math.round(1000 * (epochs.at(-1) + step)) / 1000);
  return epochs;
}

/** With positions rounded to the millimetre, as NASA's are. */
export function oemText(epochs: number[], states: number[][], metadata = {}): string {
  const all = { OBJECT_NAME: 'OUTPOST', OBJECT_ID: -999, CENTER_NAME: 'EARTH', REF_FRAME: 'EME2000', ...metadata };
  const date = (et) => new Date(Date.UTC(2000, 0, 1, 12) + Math.round(1000 * et)).toISOString();
  return [
    'CCSDS_OEM_VERS = 2.0\nMETA_START\nTIME_SYSTEM = TDB',
    ...Object.entries(all).map(([keyword, value]) => `${keyword} = ${value}`),
    'META_STOP',
    ...epochs.map((et, row) => [date(et), ...states[row].map((each, i) => each.toFixed(i < 3 ? 6 : 9))].join(' ')),
    '',
  ].join('\n');
}
