import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { BodyDifference, Comparison, DifferenceSize } from '../../../src/core/tools/compare/comparison';
import { countOf, formatMagnitude } from '../../../src/core/base/format';
import type { Counterpart } from '../../../src/viewer/navigation';
import { KINDS } from '../../../src/core/segments/kinds';
import { epochText } from '../../common/time/epoch-labels';
import { Link } from '../../common/Link';
import { Notice, RefusalNotice } from '../../common/feedback/Notice';
import { Pager } from '../../common/tables/Pager';
import { Progress } from '../../common/feedback/Progress';
import { Facts, Headings, ScrollBox } from '../../common/tables/Values';
import { useAction } from '../../host/use-action';
import { useViewer } from '../../shell/viewer';
import { DifferencePlot } from './DifferencePlot';
import { capitalized } from '../../common/kinds';

const PAGE_ROWS = 50;

/** One page of a list, under its heading. Nothing for an empty list. */
function Listing<T>(props: { title: string; items: T[]; draw: (items: T[]) => JSX.Element }): JSX.Element | null {
  const { title, items, draw } = props;
  const [first, setFirst] = useState(0);
  if (items.length === 0) return null;
  return (
    <section>
      <div class="toolbar heading">
        <h2>{title}</h2> <Pager of={title} first={first} size={PAGE_ROWS} count={items.length} onChange={setFirst} />
      </div>
      {draw(items.slice(first, first + PAGE_ROWS))}
    </section>
  );
}

function SizeCells(props: { size: DifferenceSize; unit: string; inTicks?: boolean }): JSX.Element {
  const { size, unit, inTicks } = props;
  const { max, rms, et } = size;
  const { overview } = useViewer();
  return (
    <>
      <td class="number">{`${formatMagnitude(max, 4)} ${unit}`}</td>
      <td class="number">{`${formatMagnitude(rms, 4)} ${unit}`}</td>
      <td class="whole">{max > 0 && (inTicks ? `tick ${et}` : epochText(et, overview, size.rounding))}</td>
    </>
  );
}

const DIFFERENCE_NAMES = { state: ['in position', 'in velocity'], orientation: ['angle', 'in spin'] };

const differs = ({ position, velocity }: BodyDifference): boolean => position.max > 0 || velocity.max > 0;

function verdictOf({ kind, same, differences, changes, skipped, otherKinds }: Comparison): string {
  const { one, many } = KINDS[kind].subject;
  const what = `${KINDS[kind].yields}s`;
  const compared = countOf(differences.length, one, many);
  const scope = otherKinds ? ` The sets' ${otherKinds.join(' and ')} data are not compared.` : '';
  if (same) return `No difference: the same structure, and equal ${what} for ${compared}.${scope}`;
  const moved = differences.filter(differs).length;
  return [
    differences.length === 0
      ? `No ${what} could be compared.`
      : moved > 0
        ? `The ${what} differ for ${moved} of ${compared}.`
        : `The ${what} are equal for ${compared}, where both files cover them.`,
    changes.length > 0 && `${countOf(changes.length, 'change')} in structure.`,
    skipped.length > 0 && `${countOf(skipped.length, one, many)} not compared in full.`,
    scope.trim(),
  ]
    .filter(Boolean)
    .join(' ');
}

function Outcome({ comparison, counterpart }: { comparison: Comparison; counterpart: Counterpart }): JSX.Element {
  const { perform } = useViewer();
  const { kind, same, commentsDiffer, differences, changes, skipped } = comparison;
  const [plotted, setPlotted] = useState<BodyDifference>();
  const [value, rate] = DIFFERENCE_NAMES[KINDS[kind].yields];
  const sizes = (name: string): string[] => [`Largest ${name}`, `RMS ${name}`];
  const headings = [
    capitalized(KINDS[kind].subject.one),
    ...(KINDS[kind].hasCenter ? ['From'] : []),
    ...sizes(value),
    'When largest',
    ...sizes(rate),
    'When',
  ];
  return (
    <>
      <Notice
        severity={same ? 'done' : 'info'}
        text={`${verdictOf(comparison)} The comments ${commentsDiffer ? 'differ' : 'are the same'}.`}
      >
        {commentsDiffer && (
          <button onClick={() => perform('showCommentDifference', counterpart)}>Compare the comments</button>
        )}
      </Notice>
      {changes.map(
        ({ kind: change, body, label, message }) =>
          change === 'id' && <Notice key={body} severity="info" text={`${label}: ${message}`} />,
      )}
      {plotted && <DifferencePlot key={plotted.body} counterpart={counterpart} difference={plotted} />}
      <Listing
        title="Differences over the shared coverage"
        items={differences}
        draw={(items) => (
          <ScrollBox label="Differences">
            <table class="ruled">
              <Headings names={headings} numeric={[...sizes(value), ...sizes(rate)]} />
              <tbody>
                {items.map((difference) => (
                  <tr key={difference.body} class={difference === plotted ? 'current' : undefined}>
                    <th scope="row" class="whole">
                      <Link title="Plot the difference" onClick={() => setPlotted(difference)}>
                        {difference.label}
                      </Link>
                    </th>
                    {difference.centerLabel && <td class="whole">{difference.centerLabel}</td>}
                    <SizeCells size={difference.position} unit={difference.unit} inTicks={difference.inTicks} />
                    <SizeCells size={difference.velocity} unit={difference.rateUnit} inTicks={difference.inTicks} />
                  </tr>
                ))}
              </tbody>
            </table>
          </ScrollBox>
        )}
      />
      <Listing
        title="Not compared"
        items={skipped}
        draw={(items) => <Facts facts={items.map(({ label, reason }) => ({ label, value: reason }))} />}
      />
      <Listing
        title="Changes in structure"
        items={changes.filter((change) => change.kind !== 'id')}
        draw={(items) => <Facts facts={items.map(({ label, message }) => ({ label, value: message }))} />}
      />
    </>
  );
}

export function Compare(): JSX.Element {
  const { overview, view, perform } = useViewer();
  const { counterpart } = view;
  const comparing = useAction('compare');
  const run = (): void => void (counterpart && comparing.run(counterpart));
  useEffect(run, [counterpart, overview.revision]);
  return (
    <div class="page">
      <div class="toolbar">
        <span class="spread breaks">
          A is <strong title={counterpart?.path}>{counterpart?.name}</strong>, and B is{' '}
          <strong>{overview.files[overview.primary].name}</strong>. Differences are B − A.
        </span>
        {!comparing.isRunning && <button onClick={run}>Compare again</button>}
        <button onClick={() => perform('chooseCounterpart', null)}>Choose another…</button>
      </div>
      {comparing.isRunning && <Progress label="Comparing" fraction={comparing.progress} onCancel={comparing.cancel} />}
      <RefusalNotice refusal={comparing.refusal} />
      {comparing.data && counterpart && <Outcome comparison={comparing.data} counterpart={counterpart} />}
    </div>
  );
}
