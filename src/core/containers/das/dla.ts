// The DLA architecture, as NAIF's DLA Required Reading specifies it: a linked list of segments inside a DAS file. Each
// segment is a run of the file's integers and a run of its doubles.
import { KernelError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { LIMITS } from '../../base/limits';
import { shownName } from '../byte-source';
import { damage, type Das } from './das';

/** Consecutive values of one of a DAS file's arrays. `first` counts from 0. */
export interface Run {
  first: number;
  count: number;
}

export interface DlaSegment {
  /** The segment's entry in the list, among the integers. */
  entry: Run;
  integers: Run;
  doubles: Run;
}

/** The format's version, and the addresses of the first and the last entry. */
export const LIST_HEAD: Run = { first: 0, count: 3 };
const FORMAT_VERSION = 1_000_000;
const ENTRY_INTEGERS = 8;
const END_OF_LIST = -1;

/** The segments in file order. It throws where the list is broken, after those that come before. */
export function* dlaSegments({ source, integers, doubles }: Das): Generator<DlaSegment> {
  if (integers.length < LIST_HEAD.count)
    throw damage(source, 'it has no list of segments, as when its writer never closed it');
  const [version, head, tail] = integers.read(LIST_HEAD.first, LIST_HEAD.count);
  if (version !== FORMAT_VERSION) {
    const problem = `its list of segments has the format version ${version}, not ${FORMAT_VERSION}`;
    throw damage(source, problem, { offset: integers.offsetOf(0) });
  }
  let [previous, segment] = [END_OF_LIST, 0];
  for (let address = head; address !== END_OF_LIST; segment++) {
    if (segment === LIMITS.segmentsInShapeFile) {
      const message = `${shownName(source.path)} has more segments than the limit of ${formatCount(segment)}. Split it into several files.`;
      throw new KernelError('over-limit', message, { path: source.path });
    }
    const entry = { first: address - 1, count: ENTRY_INTEGERS };
    // Segments are only ever appended, so a link that leads back is a loop.
    if (address <= Math.max(previous, LIST_HEAD.count) || entry.first + entry.count > integers.length)
      throw damage(source, `the link to segment ${segment + 1} has the impossible address ${formatCount(address)}`);
    const [, next, integerBase, integerCount, doubleBase, doubleCount] = integers.read(entry.first, entry.count);
    const isOutside = (first: number, count: number, length: number): boolean =>
      first < 0 || count < 0 || first + count > length;
    if (isOutside(integerBase, integerCount, integers.length) || isOutside(doubleBase, doubleCount, doubles.length)) {
      const details = { segment, offset: integers.offsetOf(entry.first) };
      throw damage(source, `the addresses of segment ${segment + 1} lie outside the file's data`, details);
    }
    yield {
      entry,
      integers: { first: integerBase, count: integerCount },
      doubles: { first: doubleBase, count: doubleCount },
    };
    [previous, address] = [address, next];
  }
  if (previous !== tail)
    throw damage(
      source,
      `its list of segments ends after ${formatCount(segment)}, before the one that it names as last`,
    );
}
