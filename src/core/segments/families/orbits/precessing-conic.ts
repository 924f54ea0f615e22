import { propagate } from '../../../math/conics';
import { cross, dot, scaled, turnAbout, unit, type Vector, vectorAt } from '../../../math/vector';
import { TURN } from '../../../base/units';
import type { Fact, SegmentReader } from '../../reader';
import type { SegmentData } from '../../storage/segment-data';
import { SingleRecord } from './single-record';

const ELEMENTS = {
  epoch: { name: 'epoch of periapsis', unit: 'ET' },
  poleX: { name: 'orbit pole x' },
  poleY: { name: 'orbit pole y' },
  poleZ: { name: 'orbit pole z' },
  apseX: { name: 'periapsis direction x' },
  apseY: { name: 'periapsis direction y' },
  apseZ: { name: 'periapsis direction z' },
  semiLatus: { name: 'semi-latus rectum', unit: 'km' },
  eccentricity: { name: 'eccentricity' },
  flag: { name: 'J2 flag' },
  bodyPoleX: { name: 'body pole x' },
  bodyPoleY: { name: 'body pole y' },
  bodyPoleZ: { name: 'body pole z' },
  gm: { name: 'GM of the centre', unit: 'km³/s²' },
  j2: { name: 'J2 of the centre' },
  radius: { name: 'equatorial radius of the centre', unit: 'km' },
};

/** SPK type 15: a conic whose node and apsides precess under J2. */
export class PrecessingConicReader extends SingleRecord<keyof typeof ELEMENTS> implements SegmentReader {
  private readonly pole: Vector;
  private readonly apse: Vector;
  private readonly bodyPole: Vector;
  private readonly atPeriapsis: number[];
  private readonly movesNode: boolean;
  private readonly movesApsides: boolean;

  constructor(data: SegmentData) {
    super(data, ELEMENTS);
    const e = this.elements;
    data.positive(ELEMENTS.semiLatus, e.semiLatus);
    data.positive(ELEMENTS.gm, e.gm);
    this.pole = unit([e.poleX, e.poleY, e.poleZ]);
    this.apse = unit([e.apseX, e.apseY, e.apseZ]);
    this.bodyPole = unit([e.bodyPoleX, e.bodyPoleY, e.bodyPoleZ]);
    if (e.eccentricity < 0 || e.radius < 0)
      throw data.corrupt(`its eccentricity is ${e.eccentricity} and its radius ${e.radius}; neither can be negative`);
    if (!(Math.abs(dot(this.pole, this.apse)) <= 1e-5) || Number.isNaN(this.bodyPole[0])) {
      throw data.corrupt('one of its directions is zero, or its periapsis is not at right angles to its orbit pole', 1);
    }
    const periapsis = e.semiLatus / (1 + e.eccentricity);
    const speed = Math.sqrt(e.gm / e.semiLatus) * (1 + e.eccentricity);
    this.atPeriapsis = [...scaled(this.apse, periapsis), ...scaled(cross(this.pole, this.apse), speed)];
    const flag = Math.trunc(e.flag);
    const precesses = flag !== 3 && e.j2 !== 0 && e.eccentricity < 1 && periapsis > e.radius;
    this.movesNode = precesses && flag !== 2;
    this.movesApsides = precesses && flag !== 1;
  }

  facts(): Fact[] {
    const moving = [this.movesNode && 'node', this.movesApsides && 'apsides'].filter(Boolean);
    return [
      { label: 'GM', value: `${this.elements.gm} km³/s²` },
      { label: 'Precession', value: moving.join(' and ') || 'none' },
    ];
  }

  evaluate(et: number, out: Float64Array): void {
    const { epoch, gm, semiLatus, eccentricity, j2, radius } = this.elements;
    propagate(gm, this.atPeriapsis, et - epoch, out);
    if (!this.movesNode && !this.movesApsides) return;

    // The secular J2 rates are per radian of true anomaly, whole revolutions included.
    const meanAnomaly = Math.sqrt(gm * ((1 - eccentricity ** 2) / semiLatus) ** 3) * (et - epoch);
    const inOrbit = Math.atan2(dot(cross(this.apse, out), this.pole), dot(this.apse, out));
    const trueAnomaly = inOrbit + TURN * Math.round((meanAnomaly - inOrbit) / TURN);
    const drift = 1.5 * j2 * (radius / semiLatus) ** 2 * trueAnomaly;
    const cosine = dot(this.pole, this.bodyPole);
    for (const at of [0, 3]) {
      let vector = vectorAt(out, at);
      if (this.movesApsides) vector = turnAbout(vector, this.pole, drift * (2.5 * cosine * cosine - 0.5));
      if (this.movesNode) vector = turnAbout(vector, this.bodyPole, -drift * cosine);
      out.set(vector, at);
    }
  }
}
