import type { JSX } from 'preact';
import { DAY_SECONDS } from '../../../src/core/base/units';
import type { OrientationReport } from '../../../src/reports/orientation';
import { epochText } from '../../common/time/epoch-labels';
import { Notice } from '../../common/feedback/Notice';
import { ScrollBox } from '../../common/tables/Values';
import { useViewer } from '../../shell/viewer';
import { copiedOrientation, copyChoices } from './copied-text';
import { AnswerHeading, Evaluation } from './Evaluation';
import { degrees } from './numbers';
import { fixed } from '../../../src/core/base/format';
import { EpochSpellings, ValueTable, type ValueRow } from './ValueTable';
import { rotationStep, Sources } from './Sources';

const EULER_NAMES = ['φ', 'δ', 'w'];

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

function LastDatum({ report: { lastDatumEt, et } }: { report: OrientationReport }): JSX.Element | null {
  const { overview } = useViewer();
  if (lastDatumEt === undefined) return null;
  const datum = `the file's last measured datum, ${epochText(lastDatumEt, overview)}`;
  if (et > lastDatumEt) return <Notice severity="warning" text={`Predicted: this epoch lies after ${datum}.`} />;
  return <p class="muted">This epoch lies before {datum}; later ones are predicted.</p>;
}

function Result({ report }: { report: OrientationReport }): JSX.Element {
  const { overview } = useViewer();
  const steps = [...report.rotations.map(rotationStep), ...report.contributions];
  const { frame, baseFrameName, eulerAngles, eulerRates, angularVelocity } = report;
  return (
    <>
      <AnswerHeading
        copies={copyChoices(copiedOrientation(report, steps, overview))}
        warnings={report.warnings}
        notes={report.notes}
      >
        Orientation of {frame}
      </AnswerHeading>
      <LastDatum report={report} />
      <div class="columns">
        <ValueTable
          title="Pole and prime meridian in J2000"
          rows={[
            ['Pole RA', degrees(report.poleRa, 9), 'deg'],
            ['Pole Dec', degrees(report.poleDec, 9), 'deg'],
            ['Prime meridian W', degrees(report.primeMeridian, 9), 'deg'],
          ]}
        />
        <ValueTable
          title={`Euler angles (3-1-3) from ${baseFrameName}`}
          rows={eulerAngles.map((angle, i): ValueRow => [
            EULER_NAMES[i],
            fixed(angle, 12),
            'rad',
            `${degrees(angle)}°`,
          ])}
        />
        <EpochSpellings epoch={report.epoch} />
        <ValueTable
          title="Rates of the Euler angles"
          rows={eulerRates.map((rate, i): ValueRow => [
            `${EULER_NAMES[i]} rate`,
            rate.toExponential(9),
            'rad/s',
            `${degrees(rate * DAY_SECONDS)}°/d`,
          ])}
        />
        <ValueTable
          title="Angular velocity in J2000"
          rows={angularVelocity.map((rate, i): ValueRow => [`ω${'xyz'[i]}`, rate.toExponential(9), 'rad/s'])}
        />
        <Matrix title={`Rotation matrix from J2000 to ${frame}`} values={report.rotation} />
        <ValueTable
          title="Its quaternion (SPICE convention, scalar first)"
          rows={report.quaternion.map((part, i): ValueRow => [`q${i}`, fixed(part, 12)])}
        />
      </div>
      <Sources steps={steps} />
    </>
  );
}

export const Orientation = (): JSX.Element => (
  <Evaluation of="orientation" show={(report) => <Result report={report} />} />
);
