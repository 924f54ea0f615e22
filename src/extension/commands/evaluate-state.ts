import { fileName } from '../../core/containers/byte-source';
import { KernelError } from '../../core/base/errors';
import { runInSlices } from '../../core/base/job';
import { KINDS } from '../../core/segments/kinds';
import { bodyIds } from '../../reports/choices';
import { type StateQuery, stateOf, type StateReport, stateReport } from '../../reports/state';
import { roundEpochIn } from '../../reports/epochs';
import type { Snapshot } from '../../viewer/snapshot';
import type { SegmentRef } from '../../core/set/kernel-set';
import { DEFAULT_CORRECTION, DEFAULT_FRAME } from '../../core/set/query';
import type { Editors } from '../editor/editors';
import { chooseKernel, type Fields, fieldsOf, notifyingRefusals, requireKernel, textField } from './arguments';
import { askOrientation } from './evaluate-orientation';
import { askEpoch, type Option, pickOne } from './prompts';

/** What the command returns when a program calls it. */
type StateResult = Pick<
  StateReport,
  'position' | 'velocity' | 'lightTime' | 'et' | 'frame' | 'correction' | 'warnings'
>;

async function askState(snapshot: Snapshot, clicked?: SegmentRef): Promise<StateQuery | undefined> {
  const { set, session } = snapshot;
  const ids = await runInSlices(bodyIds(snapshot.set));
  const optionsOf = (first: number | undefined, rest: number[]): Option<number>[] =>
    [...new Set(first === undefined ? rest : [first, ...rest])].map((id) => ({
      label: snapshot.set.bodies.describe(id),
      description: String(id),
      value: id,
    }));
  const segment = clicked && snapshot.set.segment(clicked);

  const target = await pickOne('Evaluate state (1/3)', 'Pick the target', optionsOf(segment?.body, ids));
  if (target === undefined) return undefined;
  const own = segment?.body === target ? segment : set.ephemerides.segmentsOf(target).at(-1);
  const others = ids.filter((id) => id !== target);
  const observer = await pickOne(
    'Evaluate state (2/3)',
    `Pick the observer of ${snapshot.set.bodies.describe(target)}`,
    optionsOf(own?.center, others),
  );
  if (observer === undefined) return undefined;

  const coverage = (await runInSlices(set.ephemerides.prepare(own ? target : observer))).coverage();
  const suggestion = roundEpochIn(
    segment && own === segment ? [segment.start, segment.stop] : (coverage.at(0) ?? [0, 0]),
    set.leapSeconds,
  );
  const query = {
    target: snapshot.set.bodies.textOf(target),
    observer: snapshot.set.bodies.textOf(observer),
    frame: session.host.settings().defaultFrame,
    correction: 'NONE',
  };
  const epoch = await askEpoch(snapshot, 'Evaluate state (3/3)', suggestion, (text) =>
    stateOf(snapshot.set, { ...query, epoch: text }),
  );
  return epoch === undefined ? undefined : { ...query, epoch };
}

async function withPrompts(editors: Editors, argument: unknown): Promise<void> {
  const uri = await chooseKernel(editors, argument);
  if (!uri) return;
  await editors.sessions.use(uri, async (session) => {
    const snapshot = await session.current();
    const { set, primary } = snapshot;
    const clicked = fieldsOf(argument).segment as SegmentRef | undefined;
    const own = clicked ? snapshot.set.daf(clicked.file) : set.members[primary].daf;
    if (own ? KINDS[own.kind].index === 'orientations' : set.ephemerides.bodies().length === 0) {
      return askOrientation(editors, uri, snapshot, clicked);
    }
    if (set.ephemerides.bodies().length === 0) {
      const message = `${fileName(session.path)} has no SPK segments, so it holds no states. Open an SPK (.bsp), or add one with "Add kernel…".`;
      throw set.members[primary].error ?? new KernelError('no-coverage', message);
    }
    const query = await askState(snapshot, clicked);
    if (query) await editors.show(uri, { tab: 'State', query });
  });
}

function withArguments(editors: Editors, argument: Fields): Promise<StateResult> {
  const uri = requireKernel(editors, argument);
  const query = {
    target: textField(argument, 'target'),
    observer: textField(argument, 'observer'),
    epoch: textField(argument, 'epoch'),
    frame: textField(argument, 'frame', DEFAULT_FRAME),
    correction: textField(argument, 'correction', DEFAULT_CORRECTION),
  };
  return editors.sessions.use(uri, async (session) => {
    const snapshot = await session.current();
    snapshot.set.requireWhole();
    const { position, velocity, lightTime, et, frame, correction, warnings } = await runInSlices(
      stateReport(snapshot.set, query),
    );
    editors.update(uri, { tab: 'State', query });
    return { position, velocity, lightTime, et, frame, correction, warnings };
  });
}

/** Given a target, an observer or an epoch, it asks nothing and returns the state. */
export async function evaluateState(editors: Editors, argument?: unknown): Promise<StateResult | undefined> {
  const fields = fieldsOf(argument);
  if (['target', 'observer', 'epoch'].some((name) => name in fields)) return withArguments(editors, fields);
  await notifyingRefusals(() => withPrompts(editors, argument));
  return undefined;
}
