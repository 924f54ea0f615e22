// Which of a set's bodies are spacecraft, which are their parts, and which one the set is about.
// By NAIF's convention a spacecraft's ID is negative, and its structures and instruments take 1,000 times that, less a number.
import type { Daf } from '../containers/daf/daf';
import { wordCount } from '../containers/daf/summaries';
import { KINDS } from '../segments/kinds';
import type { SegmentIndex } from '../segments/priority';
import type { VariablePool } from '../text/pool';

interface Holdings {
  ephemerides: SegmentIndex;
  attitudes: SegmentIndex;
  pool: VariablePool;
}

const IDS_OF_SPACECRAFT = 1000;
/** Bounds the walk along centres, which a damaged file can close into a circle. */
const MAX_STRUCTURE_DEPTH = 20;
/** Enough to rank a spacecraft by, however many segments it has. */
const MAX_SEGMENTS_WEIGHED = 10_000;
const MAX_CANDIDATES = 10_000;

/** The ID of the spacecraft's own frame, on which its other parts are mounted. */
export const busOf = (spacecraft: number): number => spacecraft * IDS_OF_SPACECRAFT;

/** The spacecraft that carries a CK's instrument. */
export const spacecraftOfInstrument = (id: number): number =>
  id <= -IDS_OF_SPACECRAFT ? Math.trunc(id / IDS_OF_SPACECRAFT) : id;

/**
 * The spacecraft that a body is part of: itself if it is one, and nothing if it is a natural body or a station.
 * An Earth satellite's ID looks like a structure's, but no spacecraft of the set goes with it.
 */
export function spacecraftOf({ ephemerides }: Pick<Holdings, 'ephemerides'>, body: number): number | undefined {
  if (body >= 0) return undefined;
  let id = body;
  for (let depth = 0; id <= -IDS_OF_SPACECRAFT && depth < MAX_STRUCTURE_DEPTH; depth++) {
    const carrier = spacecraftOfInstrument(id);
    if (ephemerides.segmentsOf(carrier).length > 0) return carrier;
    const center = ephemerides.latestOf(id)?.center ?? 0;
    if (center >= 0) break;
    id = center;
  }
  return id;
}

/**
 * The spacecraft that a set is about: one in the open file `own` before any other, then the one with the most of a
 * mission's kernels (attitude, structures, a clock), then the one with the most data. It always has segments.
 */
export function mainSpacecraft(set: Holdings, own?: Daf): number | undefined {
  const { ephemerides, attitudes, pool } = set;
  const bodies = ephemerides
    .bodies()
    .filter((id) => id < 0)
    .slice(0, MAX_CANDIDATES);
  const withStructures = new Set(bodies.map((id) => spacecraftOf(set, id)).filter((id, i) => id !== bodies[i]));
  const withAttitude = new Set(attitudes.bodies().map(spacecraftOfInstrument));
  const inOwn = new Set(
    own?.segments
      .slice(0, MAX_SEGMENTS_WEIGHED)
      .map(({ body }) => (KINDS[own.kind].hasCenter ? spacecraftOf(set, body) : spacecraftOfInstrument(body))),
  );
  const ranked = bodies
    .filter((id) => spacecraftOf(set, id) === id)
    .map((id) => ({
      id,
      isOwn: Number(inOwn.has(id)),
      kernels: [withAttitude.has(id), withStructures.has(id), pool.get(`SCLK_DATA_TYPE_${-id}`)].filter(Boolean).length,
      words: ephemerides
        .segmentsOf(id)
        .slice(0, MAX_SEGMENTS_WEIGHED)
        .reduce((sum, segment) => sum + wordCount(segment), 0),
    }));
  return ranked.sort((a, b) => b.isOwn - a.isOwn || b.kernels - a.kernels || b.words - a.words).at(0)?.id;
}
