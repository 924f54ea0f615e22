// A CK holds only ticks and IDs. Its dates come from a clock kernel, and its names from a frame kernel.
import { KernelError } from '../../../core/base/errors';
import type { Job } from '../../../core/base/job';
import { shownName } from '../../../core/containers/byte-source';
import { FRAME_CLASS } from '../../../core/frames/definitions';
import type { KernelSet } from '../../../core/set/kernel-set';
import { Definers } from '../../../core/tools/catalogue/definers';
import { DEFINES } from '../../../core/tools/catalogue/definitions';
import { naturalKey } from '../../../core/tools/catalogue/listing';
import type { Snapshot } from '../../snapshot';
import { nearbyKernels } from '../../workspace';

const MAX_INSTRUMENTS = 1000;

const instrumentsOf = ({ attitudes }: KernelSet): number[] => attitudes.bodies().slice(0, MAX_INSTRUMENTS);

/** Why some of the set's CK times stay ticks. `canBeAdded` is false where a clock is there, but at fault. */
export function whyTicks({ set }: Snapshot): { message: string; canBeAdded: boolean } | null {
  for (const id of instrumentsOf(set)) {
    const { clock, segments } = set.pointing.of(id);
    if (clock instanceof KernelError) return { message: clock.message, canBeAdded: clock.code === 'no-clock' };
    if (segments.some((segment) => set.pointing.of(id).spanOf(segment))) continue;
    const message = `The clock of ${clock.label} has none of the ticks of ${set.names.subject(segments[0])}. Add the clock kernel (.tsc) that the CK was made with.`;
    return { message, canBeAdded: true };
  }
  return null;
}

/** What `set` lacks, once the text kernels of `added` are there too. A frame kernel may say which clock is meant. */
function wantedKeys(set: KernelSet, added: KernelSet): string[] {
  return instrumentsOf(set).flatMap((id) => {
    const isNamed = set.frames.definitions.nameOfClass(id, FRAME_CLASS.ck) !== undefined;
    const clock = (isNamed || set.pool.get(`CK_${id}_SCLK`) ? set : added).clocks.idOfInstrument(id);
    return [
      ...(isNamed ? [] : [DEFINES.frameOfClass(FRAME_CLASS.ck, id)]),
      ...(set.clocks.has(clock) ? [] : [DEFINES.clock(clock)]),
    ];
  });
}

/** The nearby kernels that date and name the set's CKs. Of several versions, the newest is taken. */
export function* attitudeKernels(snapshot: Snapshot): Job<{ path: string; name: string }[]> {
  const { set, session } = snapshot;
  if (wantedKeys(set, set).length === 0) return [];
  const nameOf = (path: string): string => path.replaceAll('\\', '/');
  const nearby = (yield* nearbyKernels(snapshot)).map((entry) => ({
    entry,
    name: nameOf(entry.path),
    sortKey: naturalKey(nameOf(entry.path)),
  }));
  let wanted: string[] = [];
  function* wantedIn(added: KernelSet): Job<string[]> {
    yield;
    return (wanted = wantedKeys(set, added));
  }
  const definers = yield* Definers.of(nearby);
  const { added } = yield* definers.load(session.host.index.files, wantedIn, [], nameOf(session.path));
  return added
    .filter(({ entry }) => entry.defines?.some((key) => wanted.includes(key)))
    .map(({ entry: { path } }) => ({ path, name: shownName(path) }));
}

/** They load first, so they fill what is missing and change nothing that the set had. */
export function* addAttitudeKernels(snapshot: Snapshot): Job<void> {
  const { session } = snapshot;
  const paths = (yield* attitudeKernels(snapshot)).map(({ path }) => path);
  if (paths.length === 0) {
    throw new KernelError('missing-file', 'The clock and frame kernels are no longer nearby. Use "Add kernel…".');
  }
  session.choose({ ...session.choice, paths: [...paths, ...session.choice.paths] });
}
