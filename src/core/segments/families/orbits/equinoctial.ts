import { CSPICE_MAX_EQUINOCTIAL_ECCENTRICITY } from '../../cspice-limits';
import { eccentricAnomaly } from '../../../math/conics';
import { identity, reset, rotateState, turn } from '../../../math/rotation';
import { formatDuration } from '../../../time/duration';
import { TURN } from '../../../base/units';
import type { Fact, SegmentReader } from '../../reader';
import type { SegmentData } from '../../storage/segment-data';
import { SingleRecord } from './single-record';

const ELEMENTS = {
  epoch: { name: 'epoch of the elements', unit: 'ET' },
  axis: { name: 'semi-major axis a', unit: 'km' },
  h: { name: 'h = e·sin ϖ' },
  k: { name: 'k = e·cos ϖ' },
  longitude: { name: 'mean longitude', unit: 'rad' },
  p: { name: 'p = tan(i/2)·sin Ω' },
  q: { name: 'q = tan(i/2)·cos Ω' },
  apseRate: { name: 'rate of the longitude of periapsis', unit: 'rad/s' },
  longitudeRate: { name: 'rate of the mean longitude', unit: 'rad/s' },
  nodeRate: { name: 'rate of the node', unit: 'rad/s' },
  poleRa: { name: 'RA of the pole', unit: 'rad' },
  poleDec: { name: 'Dec of the pole', unit: 'rad' },
};

const fromOrbit = identity();

/** SPK type 17: an ellipse in equinoctial elements, whose periapsis and node move at steady rates. */
export class EquinoctialReader extends SingleRecord<keyof typeof ELEMENTS> implements SegmentReader {
  private readonly eccentricity: number;

  constructor(data: SegmentData) {
    super(data, ELEMENTS);
    data.positive(ELEMENTS.axis, this.elements.axis);
    this.eccentricity = Math.hypot(this.elements.h, this.elements.k);
    if (this.eccentricity >= 1) throw data.corrupt(`its eccentricity is ${this.eccentricity}, which is no ellipse`, 2);
  }

  cspiceProblem(): string | undefined {
    const bound = CSPICE_MAX_EQUINOCTIAL_ECCENTRICITY;
    return this.eccentricity >= bound
      ? `an eccentricity of ${this.eccentricity}, and CSPICE takes less than ${bound}`
      : undefined;
  }

  facts(): Fact[] {
    const { axis, longitudeRate } = this.elements;
    return [
      { label: 'Semi-major axis', value: `${axis} km` },
      { label: 'Eccentricity', value: String(this.eccentricity) },
      { label: 'Period', value: longitudeRate === 0 ? 'none' : formatDuration(TURN / Math.abs(longitudeRate)) },
    ];
  }

  evaluate(et: number, out: Float64Array): void {
    const { epoch, axis, h, k, longitude, p, q, apseRate, longitudeRate, nodeRate, poleRa, poleDec } = this.elements;
    const e = this.eccentricity;
    const elapsed = et - epoch;
    const apse = Math.atan2(h, k) + ((apseRate * elapsed) % TURN);
    const node = Math.atan2(p, q) + ((nodeRate * elapsed) % TURN);
    const anomaly = eccentricAnomaly(longitude + ((longitudeRate * elapsed) % TURN) - apse, e);
    const [cosine, sine] = [Math.cos(anomaly), Math.sin(anomaly)];
    const anomalyRate = (longitudeRate - apseRate) / (1 - e * cosine);
    const minorAxis = axis * Math.sqrt(1 - e * e);
    out.set([
      axis * (cosine - e),
      minorAxis * sine,
      0,
      -axis * sine * anomalyRate,
      minorAxis * cosine * anomalyRate,
      0,
    ]);

    reset(fromOrbit);
    turn(fromOrbit, 3, node - apse, nodeRate - apseRate);
    turn(fromOrbit, 1, -2 * Math.atan(Math.hypot(p, q)));
    turn(fromOrbit, 3, -node, -nodeRate);
    turn(fromOrbit, 1, poleDec - Math.PI / 2);
    turn(fromOrbit, 3, -poleRa - Math.PI / 2);
    rotateState(fromOrbit, out);
  }
}
