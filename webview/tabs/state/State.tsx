import type { JSX } from 'preact';
import { formatDuration } from '../../../src/core/time/duration';
import type { StateReport } from '../../../src/reports/state';
import type { TypedQuery } from '../../../src/reports/typed-query';
import { Checkbox } from '../../common/forms/Fields';
import { useViewer } from '../../shell/viewer';
import { copiedState, copyChoices } from './copied-text';
import { AnswerHeading, Evaluation } from './Evaluation';
import { inArc, inAu, inHours } from './numbers';
import { fixed } from '../../../src/core/base/format';
import type { MeasuredValue, QuantityGroup } from '../../../src/reports/quantities';
import { ConstantsOffer } from './ConstantsOffer';
import { EpochSpellings, ValueTable, type ValueRow } from './ValueTable';
import { rotationStep, Sources, type Step } from './Sources';

/** Shows a distance to the metre, or to the millimetre under 1,000 km. */
const distance = (km: number): string => fixed(km, Math.abs(km) < 1000 ? 6 : 3);

/** The same value again, as it is often wanted. */
function otherForm({ name, value }: MeasuredValue): string | undefined {
  if (name === 'period') return formatDuration(value);
  return name === 'ra' ? inHours(value) : name === 'dec' ? inArc(value) : undefined;
}

function Group({ title, convention, values, shape }: QuantityGroup): JSX.Element {
  const { query, ask } = useViewer();
  return (
    <ValueTable
      title={title}
      convention={convention}
      rows={values.map((each): ValueRow => [each.title, each.text, each.shownUnit, otherForm(each)])}
    >
      {shape && (
        <div class="toolbar">
          <Checkbox value={query.shape === 'dsk'} onChange={(isOn) => ask({ shape: isOn ? 'dsk' : undefined })}>
            Use the DSK's shape
          </Checkbox>
        </div>
      )}
    </ValueTable>
  );
}

/** The groups that mean little for this query. */
function FoldedGroups({ groups }: { groups: QuantityGroup[] }): JSX.Element | null {
  const folded = groups.filter(({ aside }) => aside);
  if (folded.length === 0) return null;
  return (
    <details class="folded-groups">
      <summary>
        Orbital elements <span class="muted">{folded[0].aside}</span>
      </summary>
      <div class="columns">
        {folded.map((group) => (
          <Group key={group.title} {...group} />
        ))}
      </div>
    </details>
  );
}

function Motion({ report }: { report: StateReport }): JSX.Element {
  const isAu = useViewer().overview.settings.distanceUnit === 'au';
  const { position, velocity, range, lightTime, groups } = report;
  return (
    <>
      <ValueTable
        title="Position"
        rows={position.map((km, i): ValueRow => ['xyz'[i], isAu ? inAu(km) : fixed(km, 6), isAu ? 'au' : 'km'])}
      />
      <ValueTable
        title="Velocity"
        rows={velocity.map((rate, i): ValueRow => [`v${'xyz'[i]}`, fixed(rate, 9), 'km/s'])}
      />
      <EpochSpellings epoch={report.epoch} />
      <ValueTable
        title="Distance"
        rows={[
          ['Range', distance(range), 'km', `${inAu(range)} au`],
          ['Range rate', fixed(report.rangeRate, 9), 'km/s'],
          ['Speed', fixed(report.speed, 9), 'km/s'],
          ['Light time', fixed(lightTime, 9), 's', lightTime >= 60 ? formatDuration(lightTime) : undefined],
        ]}
      />
      {groups.map((group) => !group.aside && <Group key={group.title} {...group} />)}
    </>
  );
}

function TimeDifference({ report: { position, velocity, epoch } }: { report: StateReport }): JSX.Element {
  const rows: ValueRow[] = [
    ['Difference', fixed(position[0], 12), 's'],
    ['Rate', velocity[0].toExponential(9), 's/s'],
  ];
  return (
    <>
      <ValueTable title="Time difference" rows={rows} />
      <EpochSpellings epoch={epoch} />
    </>
  );
}

const stepsOf = ({ links, rotations, contributions, et }: StateReport): Step[] => [
  ...links.map((link) => ({
    title: `${link.side === 'target' ? '+' : '−'} ${link.body} from ${link.center}`,
    segment: link,
    et: link.et === et ? undefined : link.et,
  })),
  ...rotations.map(rotationStep),
  ...contributions,
];

function Result({ report, query }: { report: StateReport; query: TypedQuery }): JSX.Element {
  const { overview, perform } = useViewer();
  const { target, observer, frame, correction, isTimeDifference } = report;
  const copies = {
    ...copyChoices(copiedState(report, stepsOf(report), overview)),
    'Copy as SpiceyPy': () => perform('pythonScript', { ...query, epoch: report.epoch.et }),
  };
  return (
    <>
      <AnswerHeading of="state" copies={copies} warnings={report.warnings} notes={report.notes}>
        {target} from {observer}
        <span class="muted">
          {isTimeDifference ? ' · no frame or correction applies' : ` · frame ${frame} · correction ${correction}`}
        </span>
      </AnswerHeading>
      <div class="columns">{isTimeDifference ? <TimeDifference report={report} /> : <Motion report={report} />}</div>
      <FoldedGroups groups={report.groups} />
      {report.missing && <ConstantsOffer {...report.missing} />}
      <Sources steps={stepsOf(report)} />
    </>
  );
}

export const State = (): JSX.Element => (
  <Evaluation of="state" show={(report, query) => <Result report={report} query={query} />} />
);
