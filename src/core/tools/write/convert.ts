// Saves a transfer file or an OEM as the binary kernel that it stands for.
import { ABOUT, ABOUT_KEYS, type About } from '../../base/about';
import { attempt, KernelError } from '../../base/errors';
import { printable, quote } from '../../base/format';
import type { Job } from '../../base/job';
import { shownName } from '../../containers/byte-source';
import { type Daf, readDaf } from '../../containers/daf/daf';
import { mayBeVehicleNumber } from '../../naif/body-ranges';
import { KernelSet } from '../../set/kernel-set';
import { binaryMember } from '../../set/members';
import { fullFindings } from '../health/check';

const BYTES_IN_STEP = 1 << 20;

/** The name of an OEM's one object, if it has no NAIF ID or one that may belong to another body. */
export function objectToIdentify({ origin }: Daf): string | undefined {
  const isInDoubt = origin?.objects.length === 1 && origin.remarks.some(({ code }) => code === 'oem-object');
  return isInDoubt ? printable(origin.objects[0].name) : undefined;
}

/** A provisional ID means nothing to any other program, so no kernel is written with one. */
export function requireIdentified(daf: Daf, way: string): void {
  const name = daf.origin?.objects.find(({ isProvisional }) => isProvisional)?.name;
  if (name === undefined) return;
  const { path } = daf.source;
  throw new KernelError('unknown-body', `${quote(name)} of ${shownName(path)} has no NAIF ID. ${way}`, { path });
}

/** The kernel to write. `body` is the NAIF ID or name of a trajectory's one object; `set` may name bodies and frames. */
export function* planConversion(daf: Daf, set: KernelSet, body?: About['id']): Job<Daf> {
  const { origin, source } = daf;
  const reject = (problem: string): KernelError =>
    new KernelError('bad-argument', `${shownName(source.path)} ${problem}`, { path: source.path });
  if (!origin)
    throw reject('is a binary kernel already. Only a transfer file or a trajectory in text needs converting.');
  const needless = ABOUT_KEYS.find((key) => key !== 'id' && origin.file.about?.[key] !== undefined);
  if (needless && origin.objects.length === 0)
    throw reject(`is a transfer file, which is whole. Leave the ${ABOUT[needless].noun} out.`);
  const id = typeof body === 'string' ? attempt(() => set.bodies.idOf(body)) : body;
  // A name that only this file knows stands for its provisional ID.
  if (body === undefined || origin.objects.some((object) => object.isProvisional && object.id === id)) {
    requireIdentified(daf, 'Give it one, such as --id -999 on the command line, or load a text kernel that names it.');
    return daf;
  }
  if (typeof id !== 'number' || (id | 0) !== id)
    throw new KernelError('bad-argument', `A NAIF ID is a 32-bit integer, such as -999, not ${quote(String(body))}.`);
  if (origin.objects.length === 0) throw reject('is a transfer file, whose bodies have their IDs. Leave the ID out.');
  if (new Set(origin.objects.map((object) => object.id)).size > 1)
    throw reject(
      origin.objects.some(({ isProvisional }) => isProvisional)
        ? 'has several objects, which one ID cannot serve. Load a text kernel that names them.'
        : 'has several objects, which one ID cannot serve. Leave the ID out to write them all, or extract one as a subset (subset --body on the command line).',
    );
  if (origin.objects[0].id === id && objectToIdentify(daf) === undefined && origin.objects.length === 1) return daf;
  return yield* readDaf(origin.file, undefined, { pool: set.pool, leapSeconds: set.leapSeconds, id });
}

/** People leave out a spacecraft's minus sign, or give its catalogue number. A name shows that a body is meant. */
function warningsOnId({ origin }: Daf, { bodies }: KernelSet, given?: About['id']): string[] {
  const id = /^\+?\d+$/.test(String(given)) ? Number(given) : NaN;
  if (!mayBeVehicleNumber(id)) return [];
  const isOwn = origin?.objects.some(({ name }) => !/^\+?\d+$/.test(name) && attempt(() => bodies.idOf(name)) === id);
  if (isOwn) return [];
  const name = bodies.nameOf(id);
  const meaning =
    name === undefined
      ? 'is not that of a spacecraft'
      : `is that of ${printable(name)}, whose own states this kernel would mask`;
  return [`The ID ${id} ${meaning}. A spacecraft's ID is negative, such as -999.`];
}

/** The errors and warnings that a check of the converted kernel gives, and those on the ID that the user gave. */
export function* conversionWarnings(binary: Daf, set: KernelSet, id?: About['id']): Job<string[]> {
  // Without its origin, the file is not read again under the ID that it gives itself.
  const written = binaryMember({ ...binary, origin: undefined });
  const others = set.members.filter(({ source }) => source !== binary.origin?.file);
  const findings = yield* fullFindings(binaryMember(binary), yield* KernelSet.of([...others, written]));
  const found = findings
    .filter(({ severity }) => severity !== 'info')
    .map(({ line, message }) => (line === undefined ? message : `Line ${line}: ${message}`));
  return [...warningsOnId(binary, set, id), ...found];
}

/** Gives the bytes of a planned conversion, or of a file to copy, to `write`, in order. */
export function* streamConversion({ source }: Pick<Daf, 'source'>, write: (bytes: Uint8Array) => void): Job<void> {
  for (let offset = 0; offset < source.size; offset += BYTES_IN_STEP) {
    write(source.read(offset, BYTES_IN_STEP));
    yield offset / source.size;
  }
}
