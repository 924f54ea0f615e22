import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import {
  type BodyDifference,
  type Comparison,
  type DifferenceSize,
  differs,
  findingsByKind,
  type KindFindings,
} from '../../../src/core/tools/compare/comparison';
import { countOf, formatMagnitude, printable } from '../../../src/core/base/format';
import type { Counterpart } from '../../../src/viewer/navigation';
import { KINDS } from '../../../src/core/segments/kinds';
import { epochText } from '../../common/time/epoch-labels';
import { Link } from '../../common/Link';
import { Notice, ErrorNotice } from '../../common/feedback/Notice';
import { Pager } from '../../common/tables/Pager';
import { Progress } from '../../common/feedback/Progress';
import { Facts, Headings, ScrollBox } from '../../common/tables/Values';
import { useAction } from '../../host/use-action';
import { useViewer } from '../../shell/viewer';
import { DifferencePlot } from './DifferencePlot';
import { capitalized } from '../../common/kinds';
import './compare.css';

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

function kindVerdict({ kind, differences, changes, skipped }: KindFindings): string[] {
  const { one, many } = KINDS[kind].subject;
  const what = `${KINDS[kind].yields}s`;
  const compared = countOf(differences.length, one, many);
  const moved = differences.filter(differs).length;
  return [
    differences.length === 0
      ? `No ${what} could be compared.`
      : moved > 0
        ? `The ${what} differ for ${moved} of ${compared}.`
        : `The ${what} are equal for ${compared}, where both files cover them.`,
    changes.length > 0 ? `${countOf(changes.length, 'change')} in structure.` : '',
    skipped.length > 0 ? `${countOf(skipped.length, one, many)} not compared in full.` : '',
  ];
}

function verdictOf(comparison: Comparison): string {
  const { same, commentsDiffer, variables, unequalFiles, notes } = comparison;
  const parts = findingsByKind(comparison);
  const equal = parts.map(({ kind, differences }) => {
    const { yields, subject } = KINDS[kind];
    return `${yields}s for ${countOf(differences.length, subject.one, subject.many)}`;
  });
  const counted = variables && countOf(variables.count, 'variable');
  if (counted) equal.push(`values for ${counted}`);
  const findings = same
    ? [`No difference: the same structure, and equal ${new Intl.ListFormat('en-GB').format(equal)}.`]
    : [
        ...parts.flatMap(kindVerdict),
        variables && `The text kernels differ in ${variables.changes.length || 'none'} of ${counted}.`,
        ...unequalFiles,
      ];
  const comments = parts.length > 0 && `The comments ${commentsDiffer ? 'differ' : 'are the same'}.`;
  return [...findings, ...notes, comments].filter(Boolean).join(' ');
}

/** `suffix` follows each heading, to tell the kinds apart. */
function KindTables(props: { findings: KindFindings; suffix: string; counterpart: Counterpart }): JSX.Element {
  const { findings, suffix, counterpart } = props;
  const { kind, differences, changes, skipped } = findings;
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
      {changes.map(
        ({ kind: change, body, label, message }) =>
          change === 'id' && <Notice key={body} severity="info" text={`${label}: ${message}`} />,
      )}
      {plotted && <DifferencePlot key={plotted.body} counterpart={counterpart} kind={kind} difference={plotted} />}
      <Listing
        title={`Differences over the shared coverage${suffix}`}
        items={differences}
        draw={(items) => (
          <ScrollBox label={`Differences${suffix}`}>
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
                    {difference.centerLabel && (
                      <td class="whole compared-from" title={difference.centerLabel}>
                        {difference.centerLabel}
                      </td>
                    )}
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
        title={`Not compared${suffix}`}
        items={skipped}
        draw={(items) => <Facts facts={items.map(({ label, reason }) => ({ label, value: reason }))} />}
      />
      <Listing
        title={`Changes in structure${suffix}`}
        items={changes.filter((change) => change.kind !== 'id')}
        draw={(items) => <Facts facts={items.map(({ label, message }) => ({ label, value: message }))} />}
      />
    </>
  );
}

function Outcome({ comparison, counterpart }: { comparison: Comparison; counterpart: Counterpart }): JSX.Element {
  const { perform } = useViewer();
  const parts = findingsByKind(comparison);
  return (
    <>
      <Notice severity={comparison.same ? 'done' : 'info'} text={verdictOf(comparison)}>
        {comparison.commentsDiffer && (
          <button onClick={() => perform('showCommentDifference', counterpart)}>Compare the comments</button>
        )}
      </Notice>
      {parts.map((findings) => (
        <KindTables
          key={findings.kind}
          findings={findings}
          suffix={parts.length > 1 ? ` (${KINDS[findings.kind].label})` : ''}
          counterpart={counterpart}
        />
      ))}
      <Listing
        title="Variables of text kernels"
        items={comparison.variables?.changes ?? []}
        draw={(items) => (
          <Facts
            facts={items.map(({ name, message, place }) => ({
              label: printable(name),
              value: `${message} (${place})`,
            }))}
          />
        )}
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
      <ErrorNotice refusal={comparing.refusal} />
      {comparing.data && counterpart && <Outcome comparison={comparing.data} counterpart={counterpart} />}
    </div>
  );
}
