import { KernelError } from '../base/errors';
import { printable, quote } from '../base/format';
import type { BodyNames } from '../naif/bodies';
import { BUILT_IN_FRAMES, type FrameDefinition } from '../naif/frame-table';
import { nearestName, normalizeName } from '../naif/names';
import type { VariablePool } from '../text/pool';

export const J2000 = 1;
export const FRAME_CLASS = { undefined: 0, inertial: 1, pck: 2, ck: 3, fixed: 4, dynamic: 5, switch: 6 } as const;

const BUILT_IN_BY_ID = new Map(BUILT_IN_FRAMES.map((frame) => [frame.id, frame]));
const BUILT_IN_BY_NAME = new Map(BUILT_IN_FRAMES.map((frame) => [frame.name, frame]));

/** The frames that have a name: the built-in ones, which no kernel can replace, then those of frame kernels. */
export class FrameDefinitions {
  private allIds?: number[];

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
      if (typeof id === 'number') return this.byId(id);
    }
    const nearest = nearestName(
      name,
      this.ids().map((id) => this.nameOf(id)),
    );
    if (nearest && normalizeName(nearest) === name) throw this.unlinkedName(nearest);
    const way = nearest
      ? `Did you mean ${printable(nearest)}? If not, add`
      : 'Choose a built-in one, such as J2000, or add';
    const message = `No frame is named ${quote(text)}. ${way} the frame kernel (.tf) that defines it.`;
    throw new KernelError('unknown-frame', message, { frame: text, suggestions: nearest ? [nearest] : [] });
  }

  /** An ID with no definition still names a frame: a segment can be read in it. */
  byId(id: number): FrameDefinition {
    const builtIn = BUILT_IN_BY_ID.get(id);
    if (builtIn) return builtIn;
    const name = this.givenName(id);
    if (name === undefined) return { id, name: String(id), frameClass: FRAME_CLASS.undefined, classId: id, center: 0 };
    const item = (suffix: string): number => {
      const key = [`FRAME_${id}_${suffix}`, `FRAME_${name}_${suffix}`].find((each) => this.pool.get(each));
      if (!key)
        throw this.pool.refuse(`FRAME_${id}_NAME`, `names a frame, but FRAME_${id}_${suffix} is missing. Add it.`);
      const value = this.pool.get(key)?.[0] ?? NaN;
      if (suffix === 'CENTER' && typeof value === 'string') return this.bodies.idOf(value);
      if (typeof value === 'number' && Number.isInteger(value)) return value;
      throw this.pool.refuse(key, 'must be a whole number.');
    };
    return { id, name, frameClass: item('CLASS'), classId: item('CLASS_ID'), center: item('CENTER') };
  }

  /** The frame that turns with a body: the one that OBJECT_<body>_FRAME names, or else its IAU_ frame. */
  ofBody(body: number): FrameDefinition | undefined {
    const keys = [body, this.bodies.nameOf(body)].map((each) => `OBJECT_${each}_FRAME`);
    const [named] = keys.flatMap((key): (string | number)[] => this.pool.get(key)?.slice(0, 1) ?? []);
    if (named !== undefined) return this.find(named);
    return BUILT_IN_FRAMES.find(({ center, name }) => center === body && name.startsWith('IAU_'));
  }

  nameOf(id: number): string {
    return this.knownName(id) ?? String(id);
  }

  knownName(id: number): string | undefined {
    return BUILT_IN_BY_ID.get(id)?.name ?? this.givenName(id);
  }

  /** The name of the frame whose orientation a PCK holds under a class ID. */
  nameOfClass(classId: number): string | undefined {
    const builtIn = BUILT_IN_FRAMES.find((frame) => frame.frameClass === FRAME_CLASS.pck && frame.classId === classId);
    const holds = (id: number, suffix: string, value: number): boolean =>
      this.pool.get(`FRAME_${id}_${suffix}`)?.[0] === value;
    const id =
      builtIn?.id ??
      this.ids().find((each) => holds(each, 'CLASS', FRAME_CLASS.pck) && holds(each, 'CLASS_ID', classId));
    return id === undefined ? undefined : this.nameOf(id);
  }

  ids(): number[] {
    const defined = (): number[] =>
      this.pool.names().flatMap((key) => /^FRAME_(-?\d+)_NAME$/.exec(key)?.slice(1).map(Number) ?? []);
    return (this.allIds ??= [...new Set([...BUILT_IN_BY_ID.keys(), ...defined()])]);
  }

  /** SPICE finds a frame by name only through the variable that bears the name in capitals. */
  private unlinkedName(name: string): KernelError {
    const id = this.ids().find((each) => this.nameOf(each) === name);
    const { message, details } = this.pool.refuse(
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
