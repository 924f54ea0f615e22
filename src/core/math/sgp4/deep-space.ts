// SGP4's terms for orbits of 225 minutes or more: the Sun, the Moon, and resonance with the Earth's rotation. The
// routines of satellite.js compute them, under the names of AIAA 2006-6753.

// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- every project that compiles this file needs it
/// <reference path="./satellite-js.d.ts" />
import { xke as BUILT_IN_KE } from 'satellite.js/lib/constants';
import dpper from 'satellite.js/lib/propagation/dpper';
import dscom from 'satellite.js/lib/propagation/dscom';
import dsinit from 'satellite.js/lib/propagation/dsinit';
import dspace from 'satellite.js/lib/propagation/dspace';
import { TURN } from '../../base/units';

/** Mean elements, in radians and minutes. */
export interface Elements {
  meanMotion: number;
  eccentricity: number;
  inclination: number;
  node: number;
  perigee: number;
  meanAnomaly: number;
}

/** Where the integration of the resonance stands: its time, mean longitude and mean motion. */
interface Checkpoint {
  atime: number;
  xli: number;
  xni: number;
}

const JULIAN_DATE_1950 = 2433281.5;
/** Eight of the integrator's steps of half a day. */
const CHECKPOINT_MINUTES = 8 * 720;

/** The power of 1/a to which each coefficient of the resonance is proportional. */
// prettier-ignore
const RESONANCE_POWERS = {
  d2201: 2, d2211: 2, d3210: 3, d3222: 3, d4410: 4, d4422: 4, d5220: 5, d5232: 5, d5421: 5, d5433: 5,
  del1: 3, del2: 2, del3: 3,
};

/** The Greenwich sidereal angle as AFSPC computes it, from days since the start of 1950 January 0. */
function siderealAngle(days: number): number {
  const since1970 = days - 7305;
  const whole = Math.floor(since1970 + 1e-8);
  const dailyGain = 0.017202791694070362;
  const angle =
    1.7321343856509375 +
    dailyGain * whole +
    (dailyGain + TURN) * (since1970 - whole) +
    5.075514194322695e-15 * since1970 ** 2;
  return ((angle % TURN) + TURN) % TURN;
}

export class DeepSpace {
  /** What the library's routines read. They share their names, so one record serves them all. */
  private readonly terms: Record<string, number>;
  /** After and before the epoch. Without them, every evaluation would integrate from the epoch again. */
  private readonly checkpoints: [later: Checkpoint[], earlier: Checkpoint[]];

  constructor(
    private readonly start: Elements,
    rates: Pick<Elements, 'meanAnomaly' | 'perigee' | 'node'>,
    julianDate: number,
    ke: number,
  ) {
    const { meanMotion, eccentricity, inclination, node, perigee, meanAnomaly } = start;
    const epoch = julianDate - JULIAN_DATE_1950;
    const known = {
      ...dscom({ epoch, ep: eccentricity, argpp: perigee, tc: 0, inclp: inclination, nodep: node, np: meanMotion }),
      ...{ no: meanMotion, ecco: eccentricity, eccsq: eccentricity ** 2, argpo: perigee, mo: meanAnomaly, nodeo: node },
      ...{ mdot: rates.meanAnomaly, argpdot: rates.perigee, nodedot: rates.node, xpidot: rates.perigee + rates.node },
      ...{ t: 0, tc: 0, gsto: siderealAngle(epoch), inclm: inclination, argpm: 0, nodem: 0, mm: 0 },
    };
    const terms: Record<string, number> = { ...known, ...dsinit(known) };
    // The library found the semi-major axis with its own GM.
    for (const [name, power] of Object.entries(RESONANCE_POWERS))
      terms[name] *= (BUILT_IN_KE / ke) ** ((2 * power) / 3);
    this.terms = terms;
    const first = { atime: 0, xli: terms.xlamo, xni: meanMotion };
    this.checkpoints = [[first], [first]];
  }

  /** Adds the steady drift that the Sun and the Moon cause, and the resonance, `t` minutes after the epoch. */
  addSecular(t: number, mean: Elements): void {
    const { nm, em, inclm, nodem, argpm, mm } = this.integrate(t, this.checkpointBefore(t), mean);
    Object.assign(mean, {
      meanMotion: nm,
      eccentricity: em,
      inclination: inclm,
      node: nodem,
      perigee: argpm,
      meanAnomaly: mm,
    });
  }

  /** Adds the periodic terms of the Sun and the Moon. */
  addPeriodic(t: number, mean: Elements): void {
    this.terms.t = t;
    const { ep, inclp, nodep, argpp, mp } = dpper(this.terms, {
      init: 'n',
      opsmode: 'a',
      ep: mean.eccentricity,
      inclp: mean.inclination,
      nodep: mean.node,
      argpp: mean.perigee,
      mp: mean.meanAnomaly,
    });
    const flip = inclp < 0 ? Math.PI : 0;
    Object.assign(mean, {
      eccentricity: ep,
      inclination: Math.abs(inclp),
      node: nodep + flip,
      perigee: argpp - flip,
      meanAnomaly: mp,
    });
  }

  private checkpointBefore(t: number): Checkpoint {
    const kept = this.checkpoints[t < 0 ? 1 : 0];
    const index = this.terms.irez === 0 ? 0 : Math.floor(Math.abs(t) / CHECKPOINT_MINUTES);
    while (kept.length <= index) {
      const next = Math.sign(t) * kept.length * CHECKPOINT_MINUTES;
      const { atime, xli, xni } = this.integrate(next, kept[kept.length - 1], this.start);
      kept.push({ atime, xli, xni });
    }
    return kept[index];
  }

  private integrate(t: number, from: Checkpoint, mean: Elements): Record<string, number> {
    const { meanMotion: nm, eccentricity: em, inclination: inclm, node: nodem, perigee: argpm, meanAnomaly: mm } = mean;
    return dspace(Object.assign(this.terms, from, { t, tc: t, nm, em, inclm, nodem, argpm, mm }));
  }
}
