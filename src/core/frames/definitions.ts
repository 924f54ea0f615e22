import { attempt, KernelError } from '../base/errors';
import { printable, quote } from '../base/format';
import { type Job, runToEnd } from '../base/job';
import { nearestInteger } from '../base/numbers';
import { twinId } from '../naif/asteroids';
import type { BodyNames } from '../naif/bodies';
import { frameLooselyNamed, isNameOfJ2000 } from '../naif/frame-aliases';
import { BUILT_IN_FRAMES, type FrameDefinition } from '../naif/frame-table';
import { frameOfDate, FRAMES_OF_DATE } from '../naif/frames-of-date';
import { didYouMean, normalizeName, plausibleNames } from '../naif/names';
import type { VariablePool } from '../text/pool';

export const J2000 = 1;
export const FRAME_CLASS = { undefined: 0, inertial: 1, pck: 2, ck: 3, fixed: 4, dynamic: 5, switch: 6 } as const;

const FRAMES_IN_STEP = 256;
const BUILT_IN_BY_ID = new Map(BUILT_IN_FRAMES.map((frame) => [frame.id, frame]));
const BUILT_IN_BY_NAME = new Map(BUILT_IN_FRAMES.map((frame) => [frame.name, frame]));

export function missingKeyword(
  pool: VariablePool,
  { id, name }: Pick<FrameDefinition, 'id' | 'name'>,
  item: string,
): KernelError {
  const missing = `FRAME_${id}_${item}`;
  const problem = `defines ${printable(name)}, but ${missing} is missing. Add it.`;
  const { code, message, details } = pool.reject(`FRAME_${id}_NAME`, problem);
  return new KernelError(code, message, { ...details, frame: name, missing });
}

/** The frames that have a name: the built-in ones, which no kernel can replace, then those of frame kernels. */
export class FrameDefinitions {
  private allIds?: number[];
  private idsByClass?: Map<string, number>;

  constructor(
    private readonly pool: VariablePool,
    private readonly bodies: BodyNames,
  ) {}

  /** By name, in any case and spacing, or by ID. */
  find(frame: string | number): FrameDefinition {
    const text = typeof frame === 'number' ? String(frame) : frame;
    if (typeof text !== 'string') throw new KernelError('unknown-frame', 'A frame is a name, such as J2000, or an ID.');
    const name = normalizeName(text);
    if (/^[+-]?\d{1,10}$/.test(name)) return this.byId(Number(name));
    for (const spelling of [name, name.replaceAll(' ', '_'), name.replaceAll(' ', '')]) {
      const builtIn = BUILT_IN_BY_NAME.get(spelling);
      if (builtIn) return builtIn;
      const id = this.pool.get(`FRAME_${spelling}`)?.[0];
      if (typeof id === 'number') return this.byId(nearestInteger(id));
    }
    const unlinked = this.ids().find((id) => !this.isBuiltIn(id) && normalizeName(this.nameOf(id)) === name);
    if (unlinked !== undefined) throw this.unlinkedName(this.nameOf(unlinked));
    const ofDate = FRAMES_OF_DATE.find(({ id }) => this.nameOf(id) === name);
    if (ofDate) return this.byId(ofDate.id);
    const body = attempt(() => this.bodies.idOf(name));
    const ofSpacecraft = typeof body === 'number' && body < 0 && this.bodyAsFrame(text, body);
    if (ofSpacecraft) throw ofSpacecraft;
    const suggestions = this.suggestionsFor(name);
    const way = suggestions.length > 0 ? `${didYouMean(suggestions)} If not, add` : 'Add';
    const message = `No frame is named ${quote(text)}. ${way} the frame kernel (.tf) that defines it.`;
    throw new KernelError('unknown-frame', message, { frame: text, suggestions });
  }

  /** As `find`, for what a person types: J2000's everyday names work too, unless a kernel takes them. */
  findTyped(frame: string | number): FrameDefinition {
    if (typeof frame !== 'string' || !isNameOfJ2000(frame)) return this.find(frame);
    const defined = attempt(() => this.find(frame));
    const isFree = defined instanceof KernelError && defined.code === 'unknown-frame' && !defined.details.path;
    return isFree ? this.byId(J2000) : this.find(frame);
  }

  /** As `find`, for a frame that a kernel refers to. Its TOD is some kernel's TOD, as in CSPICE, and may be another planet's. */
  findReferredTo(frame: string | number): FrameDefinition {
    const found = this.find(frame);
    if (!frameOfDate(found.id)) return found;
    const message = `No kernel defines ${found.name}, and CSPICE has no such frame. Add the frame kernel (.tf) that defines it.`;
    throw new KernelError('unknown-frame', message, { frame: found.name, suggestions: [] });
  }

  /** An ID with no definition still names a frame: a segment can be read in it. */
  byId(id: number): FrameDefinition {
    const builtIn = this.builtIn(id);
    if (builtIn) return twinId(builtIn.center) ? { ...builtIn, center: this.bodies.idOf(builtIn.center) } : builtIn;
    const name = this.givenName(id);
    if (name === undefined) return { id, name: String(id), frameClass: FRAME_CLASS.undefined, classId: id, center: 0 };
    const item = (suffix: string): number => {
      const key = [`FRAME_${id}_${suffix}`, `FRAME_${name}_${suffix}`].find((each) => this.pool.get(each));
      if (!key) throw missingKeyword(this.pool, { id, name }, suffix);
      const value = this.pool.get(key)?.[0] ?? NaN;
      if (suffix === 'CENTER' && typeof value === 'string') return this.centerNamed(value, key, name);
      if (typeof value === 'number') return nearestInteger(value);
      throw this.pool.reject(key, 'must be a whole number.');
    };
    const [frameClass, classId, center] = ['CLASS', 'CLASS_ID', 'CENTER'].map(item);
    // An asteroid's frame is centred on the one of its two IDs that the files hold.
    return { id, name, frameClass, classId, center: twinId(center) ? this.bodies.idOf(center) : center };
  }

  /** The frame that turns with a body: the one that OBJECT_<body>_FRAME names, or else its IAU_ frame. */
  ofBody(body: number): FrameDefinition | undefined {
    const ids = [body, twinId(body) ?? body];
    const keys = ids.flatMap((id) => [id, this.bodies.nameOf(id)]).map((each) => `OBJECT_${each}_FRAME`);
    const [named] = keys.flatMap((key): (string | number)[] => this.pool.get(key)?.slice(0, 1) ?? []);
    if (named !== undefined) return this.find(named);
    const builtIn = BUILT_IN_FRAMES.find(({ center, name }) => ids.includes(center) && name.startsWith('IAU_'));
    return builtIn && this.byId(builtIn.id);
  }

  /** The error for a body's name or ID that was given as a frame, if the body has a frame to use in its place. */
  bodyAsFrame(typed: string, body: number): KernelError | undefined {
    const own =
      body < 0
        ? this.knownName(1000 * body)
        : BUILT_IN_FRAMES.find(({ center, name }) => center === body && name.startsWith('IAU_'))?.name;
    if (own === undefined) return undefined;
    const what = body < 0 ? 'a spacecraft' : 'a body';
    const message = `${printable(this.bodies.label(body))} is ${what}, not a frame. Its frame is ${printable(own)}. Use that, or add the frame kernel (.tf) that defines ${quote(typed)}.`;
    return new KernelError('unknown-frame', message, { frame: typed, suggestions: [own] });
  }

  isBuiltIn(id: number): boolean {
    return this.builtIn(id) !== undefined;
  }

  nameOf(id: number): string {
    return this.knownName(id) ?? String(id);
  }

  knownName(id: number): string | undefined {
    return this.builtIn(id)?.name ?? this.givenName(id);
  }

  /** The name of the frame whose orientation a PCK, or a CK, holds under a class ID. */
  nameOfClass(classId: number, frameClass: number = FRAME_CLASS.pck): string | undefined {
    const id = (this.idsByClass ?? runToEnd(this.indexByClass())).get(`${frameClass} ${classId}`);
    return id === undefined ? undefined : this.nameOf(id);
  }

  ids(): number[] {
    const defined = (): number[] =>
      this.pool
        .names()
        .filter((key) => key.endsWith('_NAME'))
        .flatMap((key) => /^FRAME_(-?\d+)_NAME$/.exec(key)?.slice(1).map(Number) ?? []);
    const ofDate = (): number[] => FRAMES_OF_DATE.filter(({ name }) => !this.isTaken(name)).map(({ id }) => id);
    return (this.allIds ??= [...new Set([...BUILT_IN_BY_ID.keys(), ...ofDate(), ...defined()])]);
  }

  private isTaken(name: string): boolean {
    return this.pool.get(`FRAME_${name}`) !== undefined;
  }

  /** A frame of date gives its name up to a kernel's frame, and then goes by another. */
  private builtIn(id: number): FrameDefinition | undefined {
    const builtIn = BUILT_IN_BY_ID.get(id);
    const ofDate = builtIn ? undefined : frameOfDate(id);
    if (!ofDate) return builtIn;
    const { name, frameClass, classId, center } = ofDate;
    return { id, name: this.isTaken(name) ? `BUILT_IN_${name}` : name, frameClass, classId, center };
  }

  /** A wrong frame gives plausible numbers, so this has only what may well be meant. */
  private suggestionsFor(name: string): string[] {
    const loose = frameLooselyNamed(name);
    if (loose) return [loose];
    const ofBody = `IAU_${name.replaceAll(' ', '_')}`;
    const isLoaded = (id: number): boolean => !this.isBuiltIn(id);
    const namesOf = (ids: number[]): string[] => ids.map((id) => this.nameOf(id));
    const names = plausibleNames(name, namesOf(this.ids()), namesOf(this.ids().filter(isLoaded)));
    return BUILT_IN_BY_NAME.has(ofBody) ? [ofBody, ...names.slice(0, 2)] : names;
  }

  /** Does in steps what `nameOfClass` would do at once. */
  *prepare(): Job<void> {
    if (!this.idsByClass) yield* this.indexByClass();
  }

  /** Where frames share a class ID, a built-in one stands for it, or else the first that was defined. */
  private *indexByClass(): Job<Map<string, number>> {
    const ids = new Map<string, number>();
    for (const [i, id] of this.ids().entries()) {
      if (i % FRAMES_IN_STEP === 0) yield;
      const item = (suffix: string): unknown =>
        (this.pool.get(`FRAME_${id}_${suffix}`) ?? this.pool.get(`FRAME_${this.nameOf(id)}_${suffix}`))?.[0];
      const builtIn = BUILT_IN_BY_ID.get(id);
      const key = `${builtIn?.frameClass ?? item('CLASS')} ${builtIn?.classId ?? item('CLASS_ID')}`;
      if (!ids.has(key)) ids.set(key, id);
    }
    return (this.idsByClass = ids);
  }

  /** The name may be another kernel's, so the error keeps its code, and gains the line. */
  private centerNamed(body: string, variable: string, frame: string): number {
    const id = attempt(() => this.bodies.idOf(body));
    if (!(id instanceof KernelError)) return id;
    if (id.code !== 'unknown-body') throw id;
    const problem = `gives ${printable(frame)} the centre ${quote(body)}, which is no known body. ${didYouMean(id.details.suggestions ?? [])}`;
    const { message, details } = this.pool.reject(variable, problem.trim());
    throw new KernelError(id.code, `${message} Add the kernel that names it, or write its ID there.`, details);
  }

  /** SPICE finds a frame by name only through the variable that bears the name in capitals. */
  private unlinkedName(name: string): KernelError {
    const id = this.ids().find((each) => this.givenName(each) === name);
    const { message, details } = this.pool.reject(
      `FRAME_${id}_NAME`,
      `is ${quote(name)}, but no variable leads from that name to the frame. Add FRAME_${printable(normalizeName(name))} = ${id}.`,
    );
    return new KernelError('unknown-frame', message, { ...details, frame: name });
  }

  private givenName(id: number): string | undefined {
    const name = this.pool.get(`FRAME_${id}_NAME`)?.[0];
    return typeof name === 'string' ? name : undefined;
  }
}
