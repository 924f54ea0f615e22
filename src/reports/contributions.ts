// The files that an answer rests on besides its chain of segments and its rotations.
import { attempt, KernelError } from '../core/base/errors';
import { exactNumber } from '../core/base/format';
import type { Job } from '../core/base/job';
import { BARYCENTER } from '../core/ephemeris/chain';
import type { Provenance } from '../core/ephemeris/evaluator';
import { J2000 } from '../core/frames/definitions';
import { modelVariables } from '../core/frames/iau-model';
import type { RotationSource, RotationStep } from '../core/frames/provider';
import type { Measurement } from '../core/geometry/quantities/measurement';
import type { NamedQuantity } from '../core/geometry/quantities/table';
import { constantVariable } from '../core/set/body-constants';
import type { KernelSet } from '../core/set/kernel-set';
import { queryKey, type ResolvedQuery } from '../core/set/query';
import type { Source } from './answer';
import { type RotationOrigin, rotationOrigin } from './sources';

export interface Contribution extends RotationOrigin {
  title: string;
}

interface Candidate extends RotationSource {
  title: string;
  et: number;
}

/** As a program gets it. */
export function plainSource(set: KernelSet, { title, shapeFile = '', segment, text }: Contribution): Source {
  if (segment) return { title, path: set.member(segment.ref.file).path, segment: segment.ref.index };
  return text ? { title, path: text.path, variable: text.variable, line: text.line } : { title, path: shapeFile };
}

const OF_FIXED_FRAME = ['SPEC', 'MATRIX', 'ANGLES', 'AXES', 'UNITS', 'Q'];

/** Gathers what was read for an answer, and lists once each file that the answer's own sources do not name. */
export class Contributions {
  private readonly candidates: Candidate[] = [];
  private readonly constants: Candidate[] = [];
  private readonly shapeBodies = new Set<number>();
  private readonly queries = new Set<string>();
  private readonly named = new Set<string | undefined>();

  /** `shown` are the sources that the answer lists itself. */
  constructor(
    private readonly set: KernelSet,
    private readonly et: number,
    shown: Provenance,
  ) {
    this.markNamed(shown);
    this.add(shown);
  }

  add({ links, rotations }: Provenance): void {
    const { bodies } = this.set;
    for (const { segment, et } of links) {
      const title = `${bodies.describe(segment.body)} from ${bodies.describe(segment.center)}`;
      this.candidates.push({ title, segment, et });
    }
    for (const step of rotations) this.addRotation(step, step.et);
  }

  /** All that a query's state reads. With light time, that includes the way to the centre of a turning frame. */
  addQuery(query: ResolvedQuery): void {
    const { set, et } = this;
    if (this.queries.has(queryKey(query))) return;
    this.queries.add(queryKey(query));
    const { center } = set.frames.definitions.byId(query.frameId);
    const isTurning =
      query.correction !== 'NONE' && attempt(() => set.frames.path(J2000, query.frameId).isFixed) === false;
    for (const each of isTurning ? [query, { target: center, observer: BARYCENTER }] : [query]) {
      const provenance = attempt(() => set.evaluator(each).provenance(et));
      if (!(provenance instanceof KernelError)) this.add(provenance);
    }
  }

  addFrame(id: number): void {
    const steps = attempt(() => this.set.frames.path(J2000, id).steps(this.et));
    if (!(steps instanceof KernelError)) for (const step of steps) this.addRotation(step, this.et);
  }

  addVariable(title: string, variable: string): void {
    this.candidates.push({ title, variable, et: this.et });
  }

  /** A constant is always listed, with its value. */
  addConstant(body: number, item: 'RADII' | 'GM'): void {
    const { set, et } = this;
    const variable = constantVariable(set, body, item);
    const values = set.pool.get(variable)?.map((value) => exactNumber(Number(value)));
    if (!values || this.constants.some((constant) => constant.variable === variable)) return;
    const [what, unit] = item === 'GM' ? ['GM', 'km³/s²'] : ['Radii', 'km'];
    this.constants.push({
      title: `${what} of ${set.bodies.describe(body)}, ${values.join(', ')} ${unit}`,
      variable,
      et,
    });
  }

  /** Every DSK that has the body at the epoch. */
  addShape(body: number): void {
    this.shapeBodies.add(body);
  }

  /** The DSKs or the radii of the surface that a quantity lies on, if it lies on one. */
  addSurface(query: ResolvedQuery, { quantity, shape }: NamedQuantity): void {
    const body = query[quantity.shapeOf ?? 'target'];
    if (shape === 'dsk') this.addShape(body);
    else if (shape) this.addConstant(body, 'RADII');
  }

  addMeasurement({ tracks, neededFrames }: Measurement): void {
    for (const track of tracks) this.addQuery(track.query);
    for (const id of neededFrames) this.addFrame(id);
  }

  *list(): Job<Contribution[]> {
    const listed = [...this.constants];
    for (const constant of listed) this.named.add(this.pathOf(constant));
    const leapSeconds = { title: 'Leap seconds', variable: 'DELTET/DELTA_AT', et: this.et };
    for (const candidate of [...this.candidates, leapSeconds]) {
      const path = this.pathOf(candidate);
      if (path !== undefined && !this.named.has(path)) listed.push(candidate);
      this.named.add(path);
    }
    const contributions = [...this.shapeBodies].flatMap((body) => this.shapeFilesOf(body));
    for (const { title, et, segment, variable } of listed)
      contributions.push({ title, ...(yield* rotationOrigin(this.set, { segment, variable }, et)) });
    return contributions;
  }

  private shapeFilesOf(body: number): Contribution[] {
    const { set, et } = this;
    return set.shapes.files
      .filter(({ segments }) =>
        segments.some(({ center, start, stop }) => center === body && start <= et && et <= stop),
      )
      .map(({ source }) => ({ title: `Shape of ${set.bodies.describe(body)}`, shapeFile: source.path }));
  }

  private markNamed({ links, rotations }: Provenance): void {
    for (const link of links) this.named.add(this.pathOf(link));
    for (const { segment, variable, clock, inputs } of rotations) {
      for (const source of [{ segment }, { variable }, { variable: clock }]) this.named.add(this.pathOf(source));
      if (inputs) this.markNamed(inputs);
    }
  }

  private addRotation({ from, to, segment, variable, clock, inputs }: RotationStep, et: number): void {
    const { names } = this.set;
    const title = `Rotation from ${names.frame(from)} to ${names.frame(to)}`;
    this.candidates.push({ title, segment, variable, et });
    for (const other of this.variablesBeside(variable ?? '')) this.candidates.push({ title, variable: other, et });
    if (clock) this.candidates.push({ title: 'Spacecraft clock', variable: clock, et });
    for (const id of [from, to])
      this.candidates.push({ title: `Definition of ${names.frame(id)}`, variable: `FRAME_${id}_NAME`, et });
    if (inputs) this.add(inputs);
  }

  /** The other variables of a rotation, each of which a later file may have set. */
  private variablesBeside(variable: string): string[] {
    const body = /^BODY(-?\d+)_PM$/.exec(variable)?.[1];
    if (body) return modelVariables(this.set.pool, Number(body));
    const frame = /^(TKFRAME_.+_)RELATIVE$/.exec(variable)?.[1];
    return frame ? OF_FIXED_FRAME.map((item) => frame + item) : [];
  }

  private pathOf({ segment, variable = '' }: RotationSource): string | undefined {
    return segment ? segment.file.source.path : this.set.pool.origin(variable)?.path;
  }
}

/** What the quantities that were asked for beside a state rest on, other than the state's own sources. */
export function quantitySources(
  set: KernelSet,
  query: ResolvedQuery,
  et: number,
  asked: readonly (NamedQuantity & { measurement: Measurement })[],
): Job<Contribution[]> {
  const contributions = new Contributions(set, et, set.evaluator(query).provenance(et));
  for (const named of asked) {
    contributions.addSurface(query, named);
    contributions.addMeasurement(named.measurement);
  }
  return contributions.list();
}
