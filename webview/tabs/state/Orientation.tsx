import type { JSX } from 'preact';
import { DAY_SECONDS, TURN } from '../../../src/core/base/units';
import type { OrientationReport } from '../../../src/reports/orientation';
import type { TypedQuery } from '../../../src/reports/typed-query';
import { Link } from '../../common/Link';
import { epochText } from '../../common/time/epoch-labels';
import { ScrollBox } from '../../common/tables/Values';
import { useViewer } from '../../shell/viewer';
import { copiedOrientation, copyChoices } from './copied-text';
import { AnswerHeading, Evaluation } from './Evaluation';
import { degrees } from './numbers';
import { fixed } from '../../../src/core/base/format';
import { EpochSpellings, ValueTable, type ValueRow } from './ValueTable';
import { rotationStep, Sources } from './Sources';
import { axisNamesOf } from '../../../src/core/base/euler-orders';

const MODEL_ANGLES = ['φ', 'δ', 'w'];
const ORDINALS = ['1st', '2nd', '3rd'];

function Matrix({ title, values }: { title: string; values: number[] }): JSX.Element {
  return (
    <section>
      <h3>{title}</h3>
      <ScrollBox label={title}>
        <table>
          <tbody>
            {[0, 3, 6].map((first) => (
              <tr key={first}>
                {values.slice(first, first + 3).map((value) => (
                  <td class="number">{fixed(value, 12)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollBox>
    </section>
  );
}

/** After the last datum, the answer has a note. */
function LastDatum({ report: { lastDatumEt, et } }: { report: OrientationReport }): JSX.Element | null {
  const { overview } = useViewer();
  if (lastDatumEt === undefined || et > lastDatumEt) return null;
  const datum = `the file's last measured datum, ${epochText(lastDatumEt, overview)}`;
  return <p class="muted">This epoch lies before {datum}; later ones are predicted.</p>;
}

function Pole({ report }: { report: OrientationReport }): JSX.Element {
  const { hasPole, from, poleRa, poleDec, primeMeridian } = report;
  return (
    <ValueTable
      title={hasPole ? `Pole and prime meridian in ${from}` : `Its +Z axis in ${from}`}
      rows={[
        [hasPole ? 'Pole RA' : 'Longitude (RA)', degrees(poleRa, 9), 'deg'],
        [hasPole ? 'Pole Dec' : 'Latitude (Dec)', degrees(poleDec, 9), 'deg'],
        hasPole && ['Prime meridian W', degrees(primeMeridian, 9), 'deg'],
      ]}
    />
  );
}

function Result({ report, query }: { report: OrientationReport; query: TypedQuery }): JSX.Element {
  const { overview, perform, go } = useViewer();
  const steps = [...report.rotations.map(rotationStep), ...report.contributions];
  const { frame, from, baseFrameName, eulerOrder, eulerRates, hasPole } = report;
  // A text PCK's φ is RA + 90°, which can pass a turn.
  const eulerAngles = report.eulerAngles.map((angle) => angle % TURN);
  const names = report.usesModelAngles
    ? MODEL_ANGLES
    : axisNamesOf(eulerOrder).map((axis, i) => `${ORDINALS[i]}, about ${axis}`);
  const inDegrees = (rate: number): string =>
    hasPole ? `${degrees(rate * DAY_SECONDS)}°/d` : `${degrees(rate, 9)}°/s`;
  const spinRows = (vector: number[]): ValueRow[] =>
    vector.map((rate, i) => [`ω${'xyz'[i]}`, rate.toExponential(9), 'rad/s']);
  return (
    <>
      <AnswerHeading
        of="orientation"
        copies={{
          ...copyChoices(copiedOrientation(report, steps, overview)),
          'Copy as SpiceyPy': () => perform('pythonScript', { ...query, of: 'orientation', epoch: report.epoch.et }),
        }}
        warnings={report.warnings}
        notes={report.notes}
      >
        Orientation of {frame}
        {!hasPole && ` relative to ${from}`}
      </AnswerHeading>
      <LastDatum report={report} />
      <div class="columns">
        <Pole report={report} />
        <ValueTable
          title={`Euler angles (${eulerOrder}) from ${baseFrameName}`}
          rows={eulerAngles.map((angle, i): ValueRow => [names[i], fixed(angle, 12), 'rad', `${degrees(angle)}°`])}
        />
        <EpochSpellings epoch={report.epoch} />
        <ValueTable
          title="Rates of the Euler angles"
          rows={eulerRates.map((rate, i): ValueRow => [
            report.usesModelAngles ? `${names[i]} rate` : names[i],
            rate.toExponential(9),
            'rad/s',
            inDegrees(rate),
          ])}
        />
        <ValueTable title={`Angular velocity in ${from}`} rows={spinRows(report.angularVelocity)} />
        <ValueTable title="Angular velocity along its own axes" rows={spinRows(report.ownAngularVelocity)} />
        <Matrix title={`Rotation matrix from ${from} to ${frame}`} values={report.rotation} />
        <ValueTable
          title="Its quaternion (SPICE convention, scalar first)"
          rows={report.quaternion.map((part, i): ValueRow => [`q${i}`, fixed(part, 12)])}
        />
      </div>
      <p>
        <Link onClick={() => go({ tab: 'Export', exportOf: 'orientation' })}>Export a series…</Link>
      </p>
      <Sources steps={steps} />
    </>
  );
}

export const Orientation = (): JSX.Element => (
  <Evaluation of="orientation" show={(report, query) => <Result report={report} query={query} />} />
);
