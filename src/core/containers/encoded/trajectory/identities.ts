// Gives the objects of a foreign trajectory their NAIF IDs, and says where that is a guess.
import { attempt, KernelError } from '../../../base/errors';
import { quote } from '../../../base/format';
import { FIRST_PROVISIONAL_ID } from '../../../base/limits';
import type { BodyNames } from '../../../naif/bodies';
import { isNaturalBody, mayBeVehicleNumber } from '../../../naif/body-ranges';
import { normalizeName } from '../../../naif/names';
import type { DecodedObject, Remarks } from '../origin';
import type { BlockDescription, WholeDescription } from './description';

/** COSPAR's 1998-067A, which is also written 1998-067-A and 98067A. */
const LAUNCH_DESIGNATOR = /^(\d{4}-\d{3}[- ]?[A-Z]{0,3}|\d{5}[A-Z]{1,3})$/i;

/** The same object gets the same one in every file, and others rarely do. */
function provisionalId(key: string): number {
  let hash = 0;
  for (let i = 0; i < key.length; i++) hash = (hash * 257 + key.charCodeAt(i)) % 999_999_937;
  return FIRST_PROVISIONAL_ID - hash;
}

export function bodyNamed(bodies: BodyNames, name: string): number | undefined {
  const id = name === '' ? undefined : attempt(() => bodies.idOf(name));
  return id instanceof KernelError ? undefined : id;
}

export class Identities {
  private readonly objects = new Map<string, DecodedObject>();
  /** The launch designator of each object that its name identified. */
  private readonly launches = new Map<number, string>();

  /** `givenId` is the user's NAIF ID for the file's object. */
  constructor(
    private readonly bodies: BodyNames,
    private readonly remarks: Remarks,
    private readonly givenId?: number,
  ) {}

  get list(): DecodedObject[] {
    return [...this.objects.values()];
  }

  of(block: BlockDescription & Pick<WholeDescription, 'isBodyGiven'>): DecodedObject {
    const [name, designator] = [block.name, block.designator].map(
      (each) => each?.value.replace(/^UNKNOWN$/i, '') ?? '',
    );
    const key = `${name}\n${designator}\n${block.naifId}`.toUpperCase();
    const object = this.objects.get(key) ?? this.identify(name, designator, block, block.isBodyGiven);
    this.objects.set(key, object);
    return object;
  }

  private identify(named: string, designator: string, block: BlockDescription, isGiven = false): DecodedObject {
    const name = named || designator || 'UNKNOWN';
    const line = (block.name ?? block).line;
    const id =
      this.givenId ??
      (isGiven ? bodyNamed(this.bodies, designator) : undefined) ??
      block.naifId ??
      this.idByNumber(named, designator, (block.designator ?? block).line) ??
      this.idByName(named, designator, line);
    if (id !== undefined) return { id, name, designator, isProvisional: false };
    const standIn = provisionalId(normalizeName(`${named} ${designator}`));
    const message = `${quote(name)} has no NAIF ID, and goes by ${standIn} here. Give it one when you save it as a binary kernel, or load a text kernel that names it.`;
    this.remarks.add('oem-object', 'info', message, line);
    return { id: standIn, name, designator, isProvisional: true };
  }

  private idByNumber(name: string, designator: string, line: number): number | undefined {
    const { bodies } = this;
    const id = /^[+-]?\d+$/.test(designator) ? bodyNamed(bodies, designator) : undefined;
    if (id === undefined) return undefined;
    const byName = bodyNamed(bodies, name);
    // A spacecraft may bear the name of an asteroid or a moon.
    if (byName === id || (id < 0 && byName !== undefined && isNaturalBody(byName))) return id;
    const isAnotherBody = name !== '' && (byName !== undefined || bodies.nameOf(id) !== undefined);
    if (isAnotherBody || mayBeVehicleNumber(id)) {
      const known = bodies.nameOf(id) === undefined ? '' : `, which makes it ${bodies.label(id)}`;
      const message = `The number ${id} of ${quote(name || 'the object')} is taken as its NAIF ID${known}. If that is a vehicle or catalogue number, save the file as a binary kernel with the right ID (--id on the command line). A spacecraft's is negative.`;
      this.remarks.add('oem-object', 'warning', message, line);
    }
    return id;
  }

  private idByName(name: string, designator: string, line: number): number | undefined {
    const ids = [name, designator].map((text) => bodyNamed(this.bodies, text));
    const craft = ids.find((id) => id !== undefined && !isNaturalBody(id));
    if (LAUNCH_DESIGNATOR.test(designator)) {
      // What was launched is no natural body, and two launches are two objects, whatever their names.
      const launch = designator
        .replace(/[- ]/g, '')
        .replace(/^\d\d(?=\d{5})/, '')
        .toUpperCase();
      if (craft === undefined || (this.launches.get(craft) ?? launch) !== launch) return undefined;
      this.launches.set(craft, launch);
      return craft;
    }
    const id = craft ?? ids[0] ?? ids[1];
    if (id !== undefined && id !== craft && ids[0] !== ids[1]) {
      const message = `${quote(name || designator)} is taken to be the natural body ${this.bodies.label(id)}, by its name alone. If it is a spacecraft, save the file as a binary kernel with its NAIF ID (--id on the command line).`;
      this.remarks.add('oem-object', 'warning', message, line);
    }
    return id;
  }
}
