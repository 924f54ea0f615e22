import type { Job } from '../../../core/base/job';
import { allChoices } from '../../../reports/choices';
import { answerOrientation, type OrientationReport } from '../../../reports/orientation';
import type { Refused } from '../../../reports/remedies';
import { answerState, type StateReport } from '../../../reports/state';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';

export const state = ({ set, timeScale }: Snapshot, query: TypedQuery): Job<StateReport | Refused> =>
  answerState(set, query, timeScale);

export const orientation = ({ set, timeScale }: Snapshot, query: TypedQuery): Job<OrientationReport | Refused> =>
  answerOrientation(set, query, timeScale);

export const choices = ({ set }: Snapshot): ReturnType<typeof allChoices> => allChoices(set);
