import type { Segment } from '../../containers/daf/summaries';
import type { KernelError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { bySeverity, type Finding, type FindingCode, type Severity } from './finding';

/** Past this many groups of one category, the rest share one finding. */
const MAX_GROUPS = 10;

export type FindingLocation = Pick<
  Finding,
  'path' | 'segment' | 'body' | 'et' | 'offset' | 'line' | 'column' | 'pathValue' | 'folder'
>;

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
  describe(): FindingLocation & { message: string };
}

interface Group {
  shown: Occurrence;
  count: number;
}

interface Category {
  groups: Map<number | undefined, Group>;
  rest?: Group;
}

const sizeOf = (group: Group): number => group.shown.size ?? 0;

function merge(into: Group | undefined, group: Group): Group {
  if (!into) return group;
  return { shown: sizeOf(group) > sizeOf(into) ? group.shown : into.shown, count: into.count + group.count };
}

export const locationOf = ({ index, body, summaryOffset }: Segment): FindingLocation => ({
  segment: index,
  body,
  offset: summaryOffset,
});

/** Collects the findings of one file in bounded memory, however many faults it has. */
export class FindingCollector {
  private readonly categories = new Map<string, Category>();

  constructor(private readonly path: string) {}

  add(occurrence: Occurrence): void {
    const { code, severity, topic = '', subject, count = 1 } = occurrence;
    const key = `${code} ${severity} ${topic}`;
    const category: Category = this.categories.get(key) ?? { groups: new Map() };
    this.categories.set(key, category);
    const { groups } = category;
    groups.set(subject, merge(groups.get(subject), { shown: occurrence, count }));
    if (groups.size <= MAX_GROUPS) return;
    const least = [...groups.values()].reduce((a, b) => (sizeOf(a) < sizeOf(b) ? a : b));
    groups.delete(least.shown.subject);
    category.rest = merge(category.rest, least);
  }

  /** A finding that cannot repeat. */
  note(code: FindingCode, severity: Severity, message: string, location: FindingLocation = {}): void {
    this.add({ code, severity, topic: message, describe: () => ({ ...location, message }) });
  }

  /** An error, as a finding about one segment. */
  fault(topic: string, segment: Segment, error: KernelError, options: { severity?: Severity; et?: number } = {}): void {
    const { code, message, details } = error;
    this.add({
      code,
      severity: options.severity ?? 'error',
      topic,
      // One cut takes every segment after it.
      subject: code === 'truncated' ? undefined : segment.index,
      describe: () => ({ ...locationOf(segment), offset: details.offset, et: options.et, message }),
    });
  }

  list(): Finding[] {
    return bySeverity(
      [...this.categories.values()].flatMap(({ groups, rest }) => [
        ...[...groups.values()].map((group) => this.findingOf(group, 'like it')),
        ...(rest ? [this.findingOf(rest, 'others, which are not listed')] : []),
      ]),
    );
  }

  private findingOf({ shown, count }: Group, others: string): Finding {
    const { message, ...location } = shown.describe();
    const which = shown.size === undefined ? 'first' : 'largest';
    const repeats = count > 1 ? ` This is the ${which} of ${formatCount(count)} ${others}.` : '';
    // JSON has no NaN and no undefined.
    const known = Object.entries(location).filter(([, value]) => typeof value === 'string' || Number.isFinite(value));
    const { code, severity } = shown;
    return { code, severity, message: message + repeats, count, path: this.path, ...Object.fromEntries(known) };
  }
}
