// Gathers the element sets of a file by satellite, whatever their form, and gives the builder a segment for each.
import { formatCount, quote } from '../../../base/format';
import type { Job } from '../../../base/job';
import { LIMITS } from '../../../base/limits';
import { DAY_SECONDS } from '../../../base/units';
import { earthSatelliteId } from '../../../naif/body-ranges';
import { J2000_FRAME } from '../../../naif/frame-table';
import { epochLabel } from '../../../time/format';
import { BUILT_IN_LEAP_SECONDS, type LeapSeconds } from '../../../time/leap-seconds';
import { etOf } from '../../../time/scales';
import type { LineReader } from '../lines';
import type { TrajectoryBuilder } from '../trajectory/builder';
import type { DecodingContext } from '../trajectory/description';
import type { ElementSet } from './element-set';
import { type DatedSet, elementSegmentWords } from './segment';

/** How far a segment reaches before its first set and after its last. */
const REACH_SECONDS = 7 * DAY_SECONDS;
const EARTH = 399;
const SATELLITES_IN_STEP = 256;
const ORBIT_KEYS = ['drag', 'inclination', 'node', 'eccentricity', 'perigee', 'meanAnomaly', 'meanMotion'] as const;

export const satelliteName = ({ name, number }: Pick<ElementSet, 'name' | 'number'>): string =>
  name || `NORAD ${number}`;

function whyUnusable({ otherModel, meanMotion, eccentricity, inclination }: ElementSet): string | undefined {
  if (otherModel) return `is for the model ${quote(otherModel)}, and only SGP4 can be propagated`;
  if (meanMotion > 0 && eccentricity >= 0 && eccentricity < 1 && inclination >= 0 && inclination <= 180)
    return undefined;
  return `has the mean motion ${meanMotion}, eccentricity ${eccentricity} and inclination ${inclination}, which describe no orbit`;
}

export class Catalogue {
  readonly leap: LeapSeconds;
  private readonly satellites = new Map<number, DatedSet[]>();
  private count = 0;
  private firstUnusable?: Error;

  constructor(
    private readonly lines: LineReader,
    private readonly builder: TrajectoryBuilder,
    context: DecodingContext,
  ) {
    this.leap = context.leapSeconds ?? BUILT_IN_LEAP_SECONDS;
  }

  get isEmpty(): boolean {
    return this.count === 0;
  }

  add(set: ElementSet): void {
    const { lines, satellites } = this;
    if (++this.count > LIMITS.elementSets) {
      const problem = `passes the limit of ${formatCount(LIMITS.elementSets)} element sets in a file. Keep only the satellites or the time that you need.`;
      throw lines.refusal('over-limit', problem, set.line);
    }
    const reason = whyUnusable(set);
    if (reason) {
      const subject = `set of ${quote(satelliteName(set))}`;
      this.firstUnusable ??= lines.refusal(
        set.otherModel ? 'unsupported' : 'corrupt',
        `has a ${subject} that ${reason}. Get an ordinary two-line set.`,
        set.line,
      );
      this.builder.remarks.add('skipped', 'warning', `A ${subject} ${reason}. It is left out.`, set.line);
      return;
    }
    const dated = { et: etOf(set.epoch, 'UTC', this.leap), set };
    const own = satellites.get(set.number);
    if (own) own.push(dated);
    else satellites.set(set.number, [dated]);
  }

  *addSegments(): Job<void> {
    const { satellites } = this;
    if (satellites.size === 0)
      throw (
        this.firstUnusable ??
        this.lines.refusal('truncated', 'is its last, and no element set has come. Get a whole copy.')
      );
    let done = 0;
    for (const [number, all] of satellites) {
      const sets = this.distinct(all);
      // An object is often named only some time after its launch.
      const latest = (key: 'name' | 'designator'): string => all.findLast(({ set }) => set[key])?.set[key] ?? '';
      const { line } = all[0].set;
      this.builder.addWholeSegment(
        {
          line,
          naifId: earthSatelliteId(number),
          name: { value: satelliteName({ name: latest('name'), number }), line },
          designator: { value: latest('designator'), line },
        },
        {
          start: sets[0].et - REACH_SECONDS,
          stop: sets[sets.length - 1].et + REACH_SECONDS,
          center: EARTH,
          frame: J2000_FRAME.id,
          type: 10,
        },
        elementSegmentWords(sets),
      );
      if (++done % SATELLITES_IN_STEP === 0) yield done / satellites.size;
    }
  }

  /** Sorts the sets. Of two with one epoch, the later in the file is taken for a correction. */
  private distinct(sets: DatedSet[]): DatedSet[] {
    return sets
      .sort((a, b) => a.et - b.et)
      .filter(({ et, set }, i) => {
        const next = sets.at(i + 1);
        if (next?.et !== et) return true;
        if (ORBIT_KEYS.some((key) => set[key] !== next.set[key])) {
          const message = `${quote(satelliteName(set))} has two different sets for ${epochLabel(et)}. The later in the file is used.`;
          this.builder.remarks.add('skipped', 'info', message, set.line);
        }
        return false;
      });
  }
}
