// A CK holds only ticks and IDs. Its dates come from a clock kernel, and its names from a frame kernel.
import { KernelError } from '../../../core/base/errors';
import type { Job } from '../../../core/base/job';
import { shownName } from '../../../core/containers/byte-source';
import type { KernelSet } from '../../../core/set/kernel-set';
import { kernelsThatName } from '../../../reports/finder/needs';
import type { Snapshot } from '../../snapshot';
import { workspaceFinder } from '../../workspace';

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

/** The nearby kernels that date and name the set's CKs. */
export function* attitudeKernels(snapshot: Snapshot): Job<{ path: string; name: string }[]> {
  const { set } = snapshot;
  const { added } = yield* kernelsThatName(() => workspaceFinder(snapshot), set, new Map([['CK', instrumentsOf(set)]]));
  return added.map(({ path }) => ({ path, name: shownName(path) }));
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
