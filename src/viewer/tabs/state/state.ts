import type { Refusal } from '../../../core/base/errors';
import type { Job } from '../../../core/base/job';
import { allChoices } from '../../../reports/choices';
import { answerOrientation, epochContextOf, orientationOf, type OrientationReport } from '../../../reports/orientation';
import { type Unanswered, remediesForNote, type Remedy } from '../../../reports/remedies';
import { constantsWouldHelp } from '../../../reports/standard-constants';
import { answerState, stateOf, type StateReport } from '../../../reports/state';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';
import type { EpochReading } from '../../../core/time/parse';

export const state = ({ set }: Snapshot, query: TypedQuery): Job<StateReport | Unanswered> => answerState(set, query);

export const orientation = ({ set }: Snapshot, query: TypedQuery): Job<OrientationReport | Unanswered> =>
  answerOrientation(set, query);

export const noteRemedies = (
  { set }: Snapshot,
  { note, query, of }: { note: string; query: TypedQuery; of: 'state' | 'orientation' },
): Remedy[] =>
  of === 'state'
    ? remediesForNote(note, query, ['frame'], (tried) => stateOf(set, tried))
    : remediesForNote(note, query, ['orientation', 'from'], (tried) => orientationOf(set, tried));

export const choices = ({ set }: Snapshot): ReturnType<typeof allChoices> => allChoices(set);

export const constantsHelp = ({ session: { host }, set }: Snapshot, refusals: Refusal[]): Job<boolean> =>
  constantsWouldHelp(host.files, host.constantsPath, set.members, refusals);

export function addConstants({ session }: Snapshot): void {
  session.choose({ ...session.choice, paths: [session.host.constantsPath, ...session.choice.paths] });
}

/** Reads typed epochs that may be clock readings, for a tab that asks for a state or for an orientation. */
export const readEpochs = (
  { set }: Snapshot,
  { texts, query, of }: { texts: string[]; query: TypedQuery; of: 'state' | 'orientation' },
): EpochReading[] => texts.map((text) => set.readEpoch(text, of === 'state' ? query : epochContextOf(query)));
