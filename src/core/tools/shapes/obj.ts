// A DSK's vertices and plates as a Wavefront OBJ, which most 3D programs read.
import { ABOUT, ABOUT_KEYS, type About } from '../../base/about';
import { KernelError } from '../../base/errors';
import { exactNumber, quote } from '../../base/format';
import type { Job } from '../../base/job';
import { fileName, shownName } from '../../containers/byte-source';
import { type Dsk, plateSetOf } from '../../containers/das/dsk';

const UTF8 = new TextEncoder();

/** Throws unless the whole of a DSK can be written under the name `out`. `about` is only for trajectories. */
export function requireObj(dsk: Dsk, out: string, about: About = {}): void {
  const { path } = dsk.source;
  const needless = ABOUT_KEYS.find((key) => about[key] !== undefined);
  if (needless) {
    const message = `${shownName(path)} is a shape model, which is written as it is, in km. Leave the ${ABOUT[needless].noun} out.`;
    throw new KernelError('bad-argument', message, { path });
  }
  if (!/\.obj$/i.test(out)) {
    const message = `${shownName(path)} is a shape model, which is written only as OBJ. End the name ${quote(fileName(out))} in .obj.`;
    throw new KernelError('bad-argument', message, { path });
  }
  requireWhole(dsk);
}

/** An OBJ has one frame, and a DSK may have several. */
export function objWarnings({ segments }: Dsk, nameOf: (frame: number) => string): string[] {
  const frames = new Set(segments.map(({ frame }) => nameOf(frame)));
  return frames.size > 1 ? [`Each segment is written in its own frame: ${[...frames].join(', ')}.`] : [];
}

function requireWhole({ source: { path }, problems, segments }: Dsk): void {
  if (problems.length > 0) throw problems[0];
  if (segments.length === 0)
    throw new KernelError('empty-selection', `${shownName(path)} has no segments, so there is no mesh to write.`, {
      path,
    });
  segments.forEach(plateSetOf);
}

function linesOf(keyword: string, values: ArrayLike<number>, textOf: (value: number) => string | number): string {
  let text = '';
  for (let i = 0; i < values.length; i += 3)
    text += `${keyword} ${textOf(values[i])} ${textOf(values[i + 1])} ${textOf(values[i + 2])}\n`;
  return text;
}

/**
 * Every digit of every vertex, in km. A file of one segment has only `v` and `f` lines, as DSKEXP's has. Several
 * segments become one object each, in the segment's own frame.
 */
export function* streamObj(dsk: Dsk, write: (bytes: Uint8Array) => void): Job<void> {
  requireWhole(dsk);
  const put = (text: string): void => write(UTF8.encode(text));
  const total = dsk.segments.map(plateSetOf).reduce((sum, set) => sum + set.vertexCount + set.plateCount, 0);
  let [done, verticesBefore] = [0, 0];
  for (const segment of dsk.segments) {
    const { index, center, surface, frame } = segment;
    const plateSet = plateSetOf(segment);
    if (dsk.segments.length > 1) put(`o segment_${index + 1}_body_${center}_surface_${surface}_frame_${frame}\n`);
    for (const { values } of plateSet.vertexBlocks()) {
      put(linesOf('v', values, exactNumber));
      yield (done += values.length / 3) / total;
    }
    for (const { values } of plateSet.plateBlocks()) {
      put(linesOf('f', values, (vertex) => verticesBefore + vertex));
      yield (done += values.length / 3) / total;
    }
    verticesBefore += plateSet.vertexCount;
  }
}
