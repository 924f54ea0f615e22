import type { JSX } from 'preact';
import type { StatesFormat } from '../../../src/reports/export';
import type { Interval } from '../../../src/core/base/intervals';
import { countOf, formatCount } from '../../../src/core/base/format';
import type { Overview } from '../../../src/viewer/shell/overview';
import type { Result } from '../../../src/viewer/protocol';
import { CopyMenu } from '../../common/forms/CopyMenu';
import { Select, TextField } from '../../common/forms/Fields';
import { Notice, ErrorNotice } from '../../common/feedback/Notice';
import { Saving } from '../../common/feedback/Saving';
import { useSpanFields } from '../../common/forms/SpanFields';
import { timeTicks } from '../../common/time/time-ticks';
import { useEpoch } from '../../common/time/use-epoch';
import { Headings, ScrollBox } from '../../common/tables/Values';
import { useAction } from '../../host/use-action';
import { InChosenScale } from '../../common/time/TimeScale';
import { useRequest } from '../../host/use-request';
import { useStored } from '../../shell/use-stored';
import { useViewer } from '../../shell/viewer';
import { QueryForm } from '../state/QueryForm';
import { ConstantsOffer } from '../state/ConstantsOffer';
import { Remedies } from '../state/Remedies';
import { Columns, useChosenColumns } from './Columns';

const FORMATS: [StatesFormat, string][] = [
  ['csv', 'CSV'],
  ['json', 'JSON'],
  ['oem', 'CCSDS OEM'],
];

const SUBJECTS = [
  ['state', 'States'],
  ['orientation', 'Orientations'],
] as const;

// prettier-ignore
const STEPS: [seconds: number, text: string][] = [
  [30 * 86400, '30 d'], [10 * 86400, '10 d'], [86400, '1 d'], [3600, '1 h'], [600, '10 min'], [60, '1 min'], [10, '10 s'], [1, '1 s'],
];
const MIN_ROWS = 100;

/** Drawn in to round dates, so that the rows fall on round ones too. */
function roundSpan(span: Interval | undefined, { settings, leap }: Overview): Interval | undefined {
  const ticks = span ? timeTicks(span, MIN_ROWS / 2, settings.timeScale, leap) : [];
  return ticks.length > 1 ? [ticks[0].at, ticks[ticks.length - 1].at] : span;
}

function outcomeText({
  path,
  rows,
  missing,
  firstError,
  remark,
  lacksStatus,
}: Result<'exportStates'>): string | undefined {
  if (path === undefined) return undefined;
  if (remark) return `Wrote ${countOf(rows - missing, 'state')} to ${path}. ${remark}`;
  const gaps =
    missing > 0
      ? ` ${formatCount(missing)} of them lack values, ${lacksStatus ? 'and have empty cells' : 'and say why in the status column'}. ${firstError}`
      : '';
  return `Wrote ${countOf(rows, 'row')} to ${path}.${gaps}`;
}

function ExportForm(): JSX.Element {
  const { overview, view, query, go, perform } = useViewer();
  const { holds } = overview;
  const hasBoth = holds.states && holds.orientations;
  const of = hasBoth ? (view.exportOf ?? 'state') : holds.orientations ? 'orientation' : 'state';
  const isOfState = of === 'state';
  const formats = FORMATS.filter(([each]) => isOfState || each !== 'oem');
  const heldSpan = !hasBoth || of === (view.plotOf ?? 'state') ? view.heldSpan : undefined;
  const isOpen = !view.span || view.span.includes(null);
  const suggestion = useRequest('suggestedSpan', isOpen && !heldSpan ? { ...query, of } : undefined);
  const { span, fields, change } = useSpanFields(roundSpan(heldSpan ?? suggestion.data, overview), 0, undefined, of);
  const [start, stop] = [useEpoch(span?.start ?? '', of), useEpoch(span?.stop ?? '', of)];
  const [typedStep, setStep] = useStored<string | undefined>('export.step', undefined);
  const [chosenFormat, setFormat] = useStored<StatesFormat>('export.format', 'csv');
  const format = formats.some(([each]) => each === chosenFormat) ? chosenFormat : 'csv';
  const seconds = start && stop ? stop.et - start.et : 0;
  const step = typedStep ?? STEPS.find(([size]) => size * MIN_ROWS <= seconds)?.[1] ?? String(MIN_ROWS);
  const [columns] = useChosenColumns();
  const request = span && {
    of,
    query,
    span,
    step,
    ...(isOfState && format !== 'oem' && (columns ? { columns } : { quantities: view.exportQuantities })),
  };
  const check = useRequest(
    'exportError',
    suggestion.isPending && !span ? undefined : { of, query, span, scale: overview.settings.timeScale },
  );
  const rejected = check.data;
  const preview = useRequest('previewExport', rejected ? undefined : request);
  const [chosenLabel, setLabel] = useStored<string | undefined>('export.frameLabel', undefined);
  const labels = (format === 'oem' && preview.data?.oemLabels) || [];
  const label = labels.find((each) => each === chosenLabel);
  const exporting = useAction('exportStates', [request, format, label]);
  const written = exporting.data;

  return (
    <div class="page">
      <QueryForm of={of}>
        {hasBoth && (
          <Select isStacked label="Table of" value={of} options={SUBJECTS} onChange={(exportOf) => go({ exportOf })} />
        )}
      </QueryForm>
      <div class="form">
        {fields}
        <TextField label="Step" value={step} onChange={setStep} hint="10 min, 1 d, or a count of rows" />
      </div>
      {isOfState && format !== 'oem' && <Columns />}
      <div class="toolbar">
        <Select label="Format" value={format} options={formats} onChange={setFormat} />
        {labels.length > 0 && (
          <Select
            label="Frame label"
            value={label ?? labels[0]}
            options={labels.map((each) => [each, each])}
            onChange={setLabel}
          />
        )}
        <button
          class="primary"
          disabled={!preview.data || check.isPending || exporting.isRunning}
          onClick={() =>
            request && exporting.run({ ...request, format, query: { ...query, frame: label ?? query.frame } })
          }
        >
          Export…
        </button>
        {!isOfState && span && preview.data && (
          <CopyMenu
            texts={{
              'Copy first rows as SpiceyPy': () => perform('pythonScript', { ...query, of, series: { span, step } }),
            }}
          />
        )}
        <span role="status">{preview.data?.description}</span>
      </div>
      <Saving
        label="Exporting"
        action={exporting}
        done={written && outcomeText(written)}
        hasFlaw={!!written?.missing || written?.isDoubtful}
      >
        <button onClick={() => written?.path && perform('openText', { path: written.path })}>Open it</button>
      </Saving>
      {rejected ? (
        <Remedies rejected={rejected} query={rejected.query} of={of}>
          {rejected.spans.map((remedy) => (
            <button key={remedy.label} class="primary" onClick={() => change(remedy.change)}>
              {remedy.label}
            </button>
          ))}
        </Remedies>
      ) : (
        <ErrorNotice refusal={preview.refusal ?? (span ? undefined : suggestion.refusal)}>
          <ConstantsOffer refusals={preview.refusal ? [preview.refusal] : []} />
        </ErrorNotice>
      )}
      {preview.data?.notes.map((note) => (
        <Notice key={note} severity="info" text={note} />
      ))}
      {preview.data && (
        <section class="fades" aria-busy={preview.isPending}>
          <h2>{format === 'oem' ? 'First states, as a table' : 'First rows'}</h2>
          <ScrollBox label="First rows">
            <table class="mono whole">
              <Headings names={preview.data.columns} />
              <tbody>
                {preview.data.rows.map((cells) => (
                  <tr>
                    {cells.map((cell) => (
                      <td>{cell}</td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </ScrollBox>
        </section>
      )}
    </div>
  );
}

export const Export = (): JSX.Element => (
  <InChosenScale>
    <ExportForm />
  </InChosenScale>
);
