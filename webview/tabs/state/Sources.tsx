import type { JSX } from 'preact';
import { countOf, formatCount } from '../../../src/core/base/format';
import type { NamedRotation, RotationOrigin, SegmentSource, TextSource } from '../../../src/reports/sources';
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

function TextLine({ source: { path, line } }: { source: TextSource }): JSX.Element {
  const { files } = useViewer().overview;
  return (
    <>
      {files.find((file) => file.path === path)?.name},{' '}
      <LineLink path={path} line={line}>
        line {line}
      </LineLink>
    </>
  );
}

function Origin({ segment, text, clock, shapeFile, inputs = [], et }: Step): JSX.Element {
  const { files } = useViewer().overview;
  if (shapeFile) return <>{files.find(({ path }) => path === shapeFile)?.name}</>;
  if (segment) {
    return (
      <>
        <SegmentOrigin source={segment} et={et} />
        {clock && (
          <div class="muted">
            Clock: <TextLine source={clock} />
            {text && ' · Frame: '}
            {text && <TextLine source={text} />}
          </div>
        )}
      </>
    );
  }
  if (!text) return <span class="muted">built in</span>;
  return (
    <>
      <TextLine source={text} />
      <div class="muted">{text.variable}</div>
      {inputs.length > 0 && (
        <details>
          <summary>Computed from {countOf(inputs.length, 'source')}</summary>
          <StepTable steps={inputs} label="Computed from" />
        </details>
      )}
    </>
  );
}

function StepTable({ steps, label }: { steps: Step[]; label: string }): JSX.Element {
  return (
    <table class="ruled" aria-label={label}>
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
  );
}

/** Where each step of an answer came from. */
export function Sources({ steps }: { steps: Step[] }): JSX.Element | null {
  if (steps.length === 0) return null;
  return (
    <section class="sources">
      <h3>Source of this answer</h3>
      <StepTable steps={steps} label="Source of this answer" />
    </section>
  );
}
