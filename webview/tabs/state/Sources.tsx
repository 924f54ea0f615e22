import type { JSX } from 'preact';
import { formatCount } from '../../../src/core/base/format';
import type { NamedRotation, RotationOrigin, SegmentSource } from '../../../src/reports/sources';
import type { SegmentRef } from '../../../src/core/set/kernel-set';
import { epochText } from '../../common/time/epoch-labels';
import { Icon } from '../../common/Icon';
import { LineLink, recordsLabel, SegmentLink } from '../../common/Link';
import { useViewer } from '../../shell/viewer';

export interface Step extends RotationOrigin {
  title: string;
  /** Given where light time moved it from the query's. */
  et?: number;
}

export const rotationStep = (rotation: NamedRotation): Step => ({
  ...rotation,
  title: `Rotation from ${rotation.from} to ${rotation.to}`,
});

function SegmentOrigin({ source, et }: { source: SegmentSource; et?: number }): JSX.Element {
  const { overview } = useViewer();
  const { ref, name, type, frame, records, losers, loserCount, predictedAfter } = source;
  const linkTo = (to: SegmentRef): JSX.Element => (
    <>
      {overview.files[to.file].name}, <SegmentLink to={to}>segment {formatCount(to.index + 1)}</SegmentLink>
    </>
  );
  return (
    <>
      {linkTo(ref)}
      {records && ', '}
      {records && (
        <SegmentLink to={ref} records={records}>
          {recordsLabel(records)}
        </SegmentLink>
      )}
      <div class="muted">
        {[name, type, `in ${frame}`, et !== undefined && `read at ${epochText(et, overview)}`]
          .filter(Boolean)
          .join(' · ')}
      </div>
      {loserCount > 0 && (
        <div>
          <Icon name="info" /> Also covered, but lost:{' '}
          {losers.map((loser, i) => (
            <>
              {i > 0 && '; '}
              {linkTo(loser)}
            </>
          ))}
          {loserCount > losers.length && `; and ${formatCount(loserCount - losers.length)} more`}
        </div>
      )}
      {predictedAfter !== undefined && (
        <div>
          <Icon name="warning" /> Predicted: the last measured datum is {epochText(predictedAfter, overview)}
        </div>
      )}
    </>
  );
}

function Origin({ segment, text, et }: Step): JSX.Element {
  const { files } = useViewer().overview;
  if (segment) return <SegmentOrigin source={segment} et={et} />;
  if (!text) return <span class="muted">built in</span>;
  return (
    <>
      {files.find(({ path }) => path === text.path)?.name},{' '}
      <LineLink path={text.path} line={text.line}>
        line {text.line}
      </LineLink>
      <div class="muted">{text.variable}</div>
    </>
  );
}

/** Where each step of an answer came from. */
export function Sources({ steps }: { steps: Step[] }): JSX.Element | null {
  if (steps.length === 0) return null;
  return (
    <section class="sources">
      <h3>Source of this answer</h3>
      <table class="ruled" aria-label="Source of this answer">
        <tbody>
          {steps.map((step, i) => (
            <tr key={i}>
              <th scope="row">{step.title}</th>
              <td class="breaks">
                <Origin {...step} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
