import type * as vscode from 'vscode';
import { fileName } from '../../core/containers/byte-source';
import { KernelError } from '../../core/base/errors';
import type { Orientation } from '../../core/frames/orientation-report';
import { orientationChoices } from '../../reports/choices';
import { orientationOf } from '../../reports/orientation';
import { roundEpochIn } from '../../reports/epochs';
import type { Snapshot } from '../../viewer/snapshot';
import type { SegmentRef } from '../../core/set/kernel-set';
import { queryOfSegment } from '../../reports/first-query';
import type { Editors } from '../editor/editors';
import { chooseKernel, fieldsOf, notifyingRefusals, requireKernel, textField } from './arguments';
import { askEpoch, pickOne } from './prompts';

const TITLE = 'Evaluate orientation';

export async function askOrientation(
  editors: Editors,
  uri: vscode.Uri,
  snapshot: Snapshot,
  clicked?: SegmentRef,
): Promise<void> {
  const { set, primary, session } = snapshot;
  const options = orientationChoices(snapshot.set).map(({ value, detail }) => ({
    label: value,
    description: detail,
    value,
  }));
  if (options.length === 0) {
    const message = `${fileName(session.path)} holds nothing to evaluate here. Open a kernel that does (.bsp for states, .bpc or .tpc for orientation), or add one with "Add kernel…".`;
    throw set.members[primary].error ?? new KernelError('no-orientation', message);
  }
  const known = clicked ? queryOfSegment(set, set.segment(clicked)) : {};
  const orientation =
    known.orientation ?? (options.length === 1 ? options[0].value : await pickOne(TITLE, 'Pick the frame', options));
  if (orientation === undefined) return;
  const span = set.orientedFrame(orientation).body.priority.coverage().at(-1) ?? [-Infinity, Infinity];
  const suggestion = known.epoch ?? roundEpochIn(span, set.leapSeconds);
  const epoch = await askEpoch(snapshot, TITLE, suggestion, (text) =>
    orientationOf(snapshot.set, { orientation, epoch: text }),
  );
  if (epoch !== undefined) await editors.show(uri, { tab: 'Orientation', query: { orientation, epoch } });
}

/** Given a frame or an epoch, it asks nothing and returns the orientation. */
export async function evaluateOrientation(editors: Editors, argument?: unknown): Promise<Orientation | undefined> {
  const fields = fieldsOf(argument);
  if ('frame' in fields || 'epoch' in fields) {
    const query = { orientation: textField(fields, 'frame'), epoch: textField(fields, 'epoch') };
    const uri = requireKernel(editors, argument);
    return editors.sessions.use(uri, async (session) => {
      const snapshot = await session.current();
      snapshot.set.requireWhole();
      const result = orientationOf(snapshot.set, query);
      editors.update(uri, { tab: 'Orientation', query });
      return result;
    });
  }
  await notifyingRefusals(async () => {
    const uri = await chooseKernel(editors, argument);
    const clicked = fields.segment as SegmentRef | undefined;
    if (uri)
      await editors.sessions.use(uri, async (session) =>
        askOrientation(editors, uri, await session.current(), clicked),
      );
  });
  return undefined;
}
