import type { Segment } from '../../containers/daf/summaries';
import type { KernelError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { bySeverity, type Finding, type FindingCode, type Severity } from './finding';

/** Past this many groups of one kind, the rest share one finding. */
const MAX_GROUPS = 10;

export type Place = Pick<Finding, 'path' | 'segment' | 'body' | 'et' | 'offset' | 'line'>;

export interface Occurrence {
  code: FindingCode;
  severity: Severity;
  /** Tells apart faults that share a code. */
  topic?: string;
  /** A segment's index or a body: repeats within it become one finding. */
  subject?: number;
  /** Where occurrences have a size, the largest stands for its group; otherwise the first does. */
  size?: number;
  count?: number;
  /** Called only for the few that are shown. */
  describe(): Place & { message: string };
}

interface Group {
  shown: Occurrence;
  count: number;
}

interface Kind {
  groups: Map<number | undefined, Group>;
  rest?: Group;
}

const sizeOf = (group: Group): number => group.shown.size ?? 0;

function merge(into: Group | undefined, group: Group): Group {
  if (!into) return group;
  return { shown: sizeOf(group) > sizeOf(into) ? group.shown : into.shown, count: into.count + group.count };
}

export const placeOf = ({ index, body, summaryOffset }: Segment): Place => ({
  segment: index,
  body,
  offset: summaryOffset,
});

/** Collects the findings of one file in bounded memory, however many faults it has. */
export class Tally {
  private readonly kinds = new Map<string, Kind>();

  constructor(private readonly path: string) {}

  add(occurrence: Occurrence): void {
    const { code, severity, topic = '', subject, count = 1 } = occurrence;
    const key = `${code} ${severity} ${topic}`;
    const kind: Kind = this.kinds.get(key) ?? { groups: new Map() };
    this.kinds.set(key, kind);
    const { groups } = kind;
    groups.set(subject, merge(groups.get(subject), { shown: occurrence, count }));
    if (groups.size <= MAX_GROUPS) return;
    const least = [...groups.values()].reduce((a, b) => (sizeOf(a) < sizeOf(b) ? a : b));
    groups.delete(least.shown.subject);
    kind.rest = merge(kind.rest, least);
  }

  /** A finding that cannot repeat. */
  note(code: FindingCode, severity: Severity, message: string, place: Place = {}): void {
    this.add({ code, severity, topic: message, describe: () => ({ ...place, message }) });
  }

  /** A refusal, as a finding about one segment. */
  fault(topic: string, segment: Segment, error: KernelError, options: { severity?: Severity; et?: number } = {}): void {
    const { code, message, details } = error;
    this.add({
      code,
      severity: options.severity ?? 'error',
      topic,
      // One cut takes every segment after it.
      subject: code === 'truncated' ? undefined : segment.index,
      describe: () => ({ ...placeOf(segment), offset: details.offset, et: options.et, message }),
    });
  }

  findings(): Finding[] {
    return bySeverity(
      [...this.kinds.values()].flatMap(({ groups, rest }) => [
        ...[...groups.values()].map((group) => this.findingOf(group, 'like it')),
        ...(rest ? [this.findingOf(rest, 'others, which are not listed')] : []),
      ]),
    );
  }

  private findingOf({ shown, count }: Group, others: string): Finding {
    const { message, ...place } = shown.describe();
    const which = shown.size === undefined ? 'first' : 'largest';
    const repeats = count > 1 ? ` This is the ${which} of ${formatCount(count)} ${others}.` : '';
    // JSON has no NaN and no undefined.
    const known = Object.entries(place).filter(([, value]) => typeof value === 'string' || Number.isFinite(value));
    const { code, severity } = shown;
    return { code, severity, message: message + repeats, count, path: this.path, ...Object.fromEntries(known) };
  }
}
