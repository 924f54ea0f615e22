// The frames, bodies, instruments and clocks that a text kernel's variables are about.

import { attempt } from '../../base/errors';
import { printable } from '../../base/format';
import { describeFrame } from '../../frames/listing';
import { normalizeName } from '../../naif/names';
import type { KernelSet } from '../../set/kernel-set';
import { type Keyword, keywordOf, type SubjectKind } from './keywords';

export interface KeywordOwner {
  kind: SubjectKind;
  /** Absent for a name that the file does not define. */
  id?: number;
  /** As the file spells it: an ID or a name. */
  text: string;
}

const isId = (text: string): boolean => /^[+-]?\d{1,10}$/.test(text);

export function subjectNamed({ bodies, frames }: KernelSet, kind: SubjectKind, text: string): KeywordOwner {
  if (isId(text)) return { kind, text, id: kind === 'clock' ? 0 - Number(text) : Number(text) };
  // A frame's name is looked up directly, since a search for what was meant costs far more.
  const id =
    kind === 'frame'
      ? (frames.pool.get(`FRAME_${normalizeName(text)}`)?.[0] ?? attempt(() => frames.definitions.find(text).id))
      : attempt(() => bodies.idOf(text));
  return { kind, text, id: typeof id === 'number' ? id : undefined };
}

/** As `keywordOf`. FRAME_ followed by anything fits the variable that names a frame, so that needs its ID as proof. */
export function keywordIn({ pool }: KernelSet, variable: string): Keyword | undefined {
  const keyword = keywordOf(variable);
  if (variable !== `FRAME_${keyword?.subject?.text}`) return keyword;
  return Number.isInteger(pool.get(variable)?.[0]) && !/^FRAME_-?\d+_/.test(variable) ? keyword : undefined;
}

/** "MARS (499)", "IAU_MARS (10014)". */
export function subjectLabel(set: KernelSet, { kind, id, text }: KeywordOwner): string {
  if (id === undefined) return printable(text);
  const frameName = set.frames.definitions.knownName(id);
  if (kind === 'frame') return frameName ? `${printable(frameName)} (${id})` : `frame ${id}`;
  const isNamedByFrame = kind === 'instrument' && frameName && !set.bodies.nameOf(id);
  return isNamedByFrame ? `${printable(frameName)} (${id})` : set.bodies.label(id);
}

/** "fixed-offset frame, relative to IAU_MARS, centred on MARS (499)", or nothing if the file does not define it. */
export function frameInWords({ frames, names, bodies }: KernelSet, id: number): string | undefined {
  if (!frames.definitions.knownName(id)) return undefined;
  const { kind, parents, center, frameClass } = describeFrame(frames, id);
  if (!frameClass) return undefined;
  const isOwn = !frames.definitions.isBuiltIn(id);
  const relative =
    isOwn && parents.length > 0
      ? [
          `relative to ${parents
            .slice(0, 4)
            .map((parent) => names.frame(parent))
            .join(' or ')}`,
        ]
      : [];
  return [isOwn ? kind : `built-in ${kind}`, ...relative, `centred on ${bodies.label(center)}`].join(', ');
}
