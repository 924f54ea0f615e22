import type { VariablePool } from '../text/pool';
import { CENTURY_SECONDS, DAY_SECONDS, DEGREE, J2000_JULIAN_DATE, TURN } from '../base/units';
import { shownName } from '../containers/byte-source';
import { polynomialWithRate } from '../math/polynomial';
import { J2000 } from './definitions';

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
  /** RA, Dec and W: polynomial terms, and amplitudes of the periodic terms, in degrees. */
  private readonly secular: number[][];
  private readonly periodic: number[][];
  private readonly phases: number[];
  private readonly phaseTerms: number;
  private readonly phaseCount: number;

  static isDefined(pool: VariablePool, body: number): boolean {
    return pool.get(`BODY${body}_PM`) !== undefined;
  }

  constructor(pool: VariablePool, body: number) {
    const system = `BODY${systemOf(body)}`;
    const setting = (name: string): string =>
      pool.oneOf(`${system}_CONSTANTS_${name}`, `${system}_CONSTS_${name}`) ?? '';
    this.variable = `BODY${body}_PM`;
    this.baseFrame = pool.numbers(setting('REF_FRAME'))?.[0] ?? J2000;
    this.epoch = ((pool.numbers(setting('JED_EPOCH'))?.[0] ?? J2000_JULIAN_DATE) - J2000_JULIAN_DATE) * DAY_SECONDS;
    this.secular = ['POLE_RA', 'POLE_DEC', 'PM'].map((item) => {
      const key = `BODY${body}_${item}`;
      const terms = pool.numbers(key);
      if (!terms) throw pool.refuse(this.variable, `needs ${key} beside it. Add it.`);
      if (terms.length > 3) throw pool.refuse(key, `has ${terms.length} terms, and can have 3 at most.`);
      return terms;
    });

    const degree = pool.numbers(`${system}_MAX_PHASE_DEGREE`)?.[0] ?? 1;
    if (![1, 2, 3].includes(degree))
      throw pool.refuse(`${system}_MAX_PHASE_DEGREE`, `is ${degree}, and must be 1, 2 or 3.`);
    this.phaseTerms = degree + 1;
    this.phases = pool.numbers(`${system}_NUT_PREC_ANGLES`) ?? [];
    const listed = Math.floor(this.phases.length / this.phaseTerms);
    this.periodic = ['RA', 'DEC', 'PM'].map((item) => {
      const key = `BODY${body}_NUT_PREC_${item}`;
      const amplitudes = pool.numbers(key) ?? [];
      if (amplitudes.length <= listed) return amplitudes;
      const angles = `${system}_NUT_PREC_ANGLES`;
      const way = leftOver(pool, [`${system}_MAX_PHASE_DEGREE`, key], angles) ?? leftOver(pool, [angles], key);
      throw pool.refuse(
        key,
        `has ${amplitudes.length} terms, but ${angles} lists ${listed} angles. ${way ?? 'Add the rest.'}`,
      );
    });
    this.phaseCount = Math.max(...this.periodic.map((amplitudes) => amplitudes.length));
  }

  /** Writes the 3-1-3 angles, 90° + RA, 90° − Dec and W, and their rates. */
  eulerAngles(et: number, out: Float64Array): void {
    const seconds = et - this.epoch;
    const centuries = seconds / CENTURY_SECONDS;
    for (let i = 0; i < 3; i++) {
      const unit = i === 2 ? DAY_SECONDS : CENTURY_SECONDS;
      const [value, rate] = polynomialWithRate(this.secular[i], seconds / unit);
      out[i] = value;
      out[3 + i] = rate / unit;
    }
    for (let k = 0; k < this.phaseCount; k++) {
      const [phase, phaseRate] = polynomialWithRate(
        this.phases,
        centuries,
        k * this.phaseTerms,
        (k + 1) * this.phaseTerms,
      );
      const [sine, cosine] = [Math.sin(phase * DEGREE), Math.cos(phase * DEGREE)];
      const pace = (phaseRate * DEGREE) / CENTURY_SECONDS;
      for (let i = 0; i < 3; i++) {
        const amplitude = this.periodic[i][k] ?? 0;
        out[i] += amplitude * (i === 1 ? cosine : sine);
        out[3 + i] += amplitude * pace * (i === 1 ? -sine : cosine);
      }
    }
    for (let i = 0; i < 6; i++) out[i] *= DEGREE;
    out[0] += Math.PI / 2;
    out[1] = Math.PI / 2 - out[1];
    out[2] %= TURN;
    out[4] = -out[4];
  }
}
