import type { VariablePool } from '../text/pool';
import { nearestInteger } from '../base/numbers';
import { CENTURY_SECONDS, DAY_SECONDS, DEGREE, J2000_JULIAN_DATE, TURN } from '../base/units';
import { shownName } from '../containers/byte-source';
import { sineAndCosine } from '../math/degrees';
import { J2000 } from './definitions';

/** A degree a century, in radians a second. */
const PER_CENTURY = DEGREE / CENTURY_SECONDS;

/** A planet and its satellites share phase angles, which are listed under their barycentre. */
export function systemOf(body: number): number {
  if (body >= 100 && body <= 999) return Math.floor(body / 100);
  return body >= 10000 && body <= 99999 ? Math.floor(body / 10000) : body;
}

/** The variables that a body's model reads, if they are set. */
export function modelVariables(pool: VariablePool, body: number): string[] {
  const own = (items: string[]): string[] => items.map((item) => `BODY${body}_${item}`);
  const periodic = own(['NUT_PREC_RA', 'NUT_PREC_DEC', 'NUT_PREC_PM']);
  const shared = ['REF_FRAME', 'JED_EPOCH'].flatMap((item) => [`CONSTANTS_${item}`, `CONSTS_${item}`]);
  if (periodic.some((name) => pool.get(name))) shared.push('NUT_PREC_ANGLES', 'MAX_PHASE_DEGREE');
  return [...own(['POLE_RA', 'POLE_DEC', 'PM']), ...periodic, ...shared.map((item) => `BODY${systemOf(body)}_${item}`)];
}

/** Names the first of `suspects` that another file set than the one that set `variable`: each file alone may be sound. */
function leftOver(pool: VariablePool, suspects: string[], variable: string): string | undefined {
  const own = pool.origin(variable);
  const suspect = suspects.find((name) => own && pool.origin(name) && pool.origin(name)?.path !== own.path);
  const other = suspect && pool.origin(suspect);
  if (!own || !other) return undefined;
  const files = `${suspect} comes from ${shownName(other.path)}, line ${other.line}, and ${variable} from ${shownName(own.path)}`;
  return `${files}: a PCK keeps the keywords of an earlier one that it does not set itself. Load only one of the two.`;
}

/** A body's orientation by the IAU's formulas, from the constants of a text PCK. */
export class IauModel {
  /** The inertial frame that the angles refer to. */
  readonly baseFrame: number;
  readonly variable: string;
  private readonly epoch: number;
  /** For each of RA, Dec and W, three polynomial terms in degrees. */
  private readonly secular = new Float64Array(9);
  /** For each phase angle that is used: four polynomial terms, then its amplitudes in RA, Dec and W. In degrees. */
  private readonly periodic: Float64Array;
  private readonly wave = new Float64Array(2);

  static isDefined(pool: VariablePool, body: number): boolean {
    return pool.get(`BODY${body}_PM`) !== undefined;
  }

  constructor(pool: VariablePool, body: number) {
    const system = `BODY${systemOf(body)}`;
    const setting = (name: string): string =>
      pool.oneOf(`${system}_CONSTANTS_${name}`, `${system}_CONSTS_${name}`) ?? '';
    this.variable = `BODY${body}_PM`;
    this.baseFrame = nearestInteger(pool.numbers(setting('REF_FRAME'))?.[0] ?? J2000);
    this.epoch = ((pool.numbers(setting('JED_EPOCH'))?.[0] ?? J2000_JULIAN_DATE) - J2000_JULIAN_DATE) * DAY_SECONDS;
    ['POLE_RA', 'POLE_DEC', 'PM'].forEach((item, i) => {
      const key = `BODY${body}_${item}`;
      const terms = pool.numbers(key);
      if (!terms) throw pool.reject(this.variable, `needs ${key} beside it. Add it.`);
      if (terms.length > 3) throw pool.reject(key, `has ${terms.length} terms, and can have 3 at most.`);
      this.secular.set(terms, 3 * i);
    });

    const degree = nearestInteger(pool.numbers(`${system}_MAX_PHASE_DEGREE`)?.[0] ?? 1);
    if (![1, 2, 3].includes(degree))
      throw pool.reject(`${system}_MAX_PHASE_DEGREE`, `is ${degree}, and must be 1, 2 or 3.`);
    const phases = pool.numbers(`${system}_NUT_PREC_ANGLES`) ?? [];
    const listed = Math.floor(phases.length / (degree + 1));
    const series = ['RA', 'DEC', 'PM'].map((item) => {
      const key = `BODY${body}_NUT_PREC_${item}`;
      const amplitudes = pool.numbers(key) ?? [];
      if (amplitudes.length <= listed) return amplitudes;
      const angles = `${system}_NUT_PREC_ANGLES`;
      const way = leftOver(pool, [`${system}_MAX_PHASE_DEGREE`, key], angles) ?? leftOver(pool, [angles], key);
      throw pool.reject(
        key,
        `has ${amplitudes.length} terms, but ${angles} lists ${listed} angles. ${way ?? 'Add the rest.'}`,
      );
    });
    const rows = Array.from({ length: Math.max(...series.map(({ length }) => length)) }, (_, k) => [
      ...[0, 1, 2, 3].map((power) => (power > degree ? 0 : phases[k * (degree + 1) + power])),
      ...series.map((amplitudes) => amplitudes[k] ?? 0),
    ]);
    this.periodic = Float64Array.from(rows.filter((row) => row.slice(4).some(Boolean)).flat());
  }

  /** Writes the 3-1-3 angles, 90° + RA, 90° − Dec and W, and their rates. */
  eulerAngles(et: number, out: Float64Array): void {
    const { secular: s, periodic: p, wave } = this;
    const t = (et - this.epoch) / CENTURY_SECONDS;
    const d = (et - this.epoch) / DAY_SECONDS;
    let ra = (s[2] * t + s[1]) * t + s[0];
    let dec = (s[5] * t + s[4]) * t + s[3];
    let w = (s[8] * d + s[7]) * d + s[6];
    // The periodic terms' rates, in degrees times degrees a century.
    // prettier-ignore
    let raRate = 0, decRate = 0, wRate = 0;
    for (let k = 0; k < p.length; k += 7) {
      sineAndCosine(((p[k + 3] * t + p[k + 2]) * t + p[k + 1]) * t + p[k], wave);
      const phaseRate = (3 * p[k + 3] * t + 2 * p[k + 2]) * t + p[k + 1];
      ra += p[k + 4] * wave[0];
      dec += p[k + 5] * wave[1];
      w += p[k + 6] * wave[0];
      raRate += p[k + 4] * phaseRate * wave[1];
      decRate -= p[k + 5] * phaseRate * wave[0];
      wRate += p[k + 6] * phaseRate * wave[1];
    }
    out[0] = ra * DEGREE + Math.PI / 2;
    out[1] = Math.PI / 2 - dec * DEGREE;
    out[2] = (w * DEGREE) % TURN;
    out[3] = (2 * s[2] * t + s[1] + raRate * DEGREE) * PER_CENTURY;
    out[4] = -(2 * s[5] * t + s[4] + decRate * DEGREE) * PER_CENTURY;
    out[5] = (2 * s[8] * d + s[7]) * (DEGREE / DAY_SECONDS) + wRate * DEGREE * PER_CENTURY;
  }
}
