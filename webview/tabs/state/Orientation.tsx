import type { JSX } from 'preact';
import { DAY_SECONDS } from '../../../src/core/base/units';
import type { OrientationReport } from '../../../src/viewer/tabs/state/orientation';
import { epochText } from '../../common/epoch-labels';
import { Notice } from '../../common/Notice';
import { Scrolls } from '../../common/Values';
import { useViewer } from '../../shell/viewer';
import { copiedOrientation, copyChoices } from './copied-text';
import { AnswerHeading, Evaluation } from './Evaluation';
import { degrees, fixed } from './numbers';
import { EpochSpellings, Quantities, type Quantity } from './Quantities';
import { rotationStep, Sources } from './Sources';

const EULER_NAMES = ['φ', 'δ', 'w'];

function Matrix({ title, values }: { title: string; values: number[] }): JSX.Element {
  return (
    <section>
      <h3>{title}</h3>
      <Scrolls label={title}>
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
      </Scrolls>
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
  const { leap } = useViewer().overview;
  const { frame, baseFrameName, eulerAngles, eulerRates, angularVelocity } = report;
  return (
    <>
      <AnswerHeading copies={copyChoices(copiedOrientation(report, leap))} warnings={report.warnings}>
        Orientation of {frame}
      </AnswerHeading>
      <LastDatum report={report} />
      <div class="columns">
        <Quantities
          title="Pole and prime meridian in J2000"
          rows={[
            ['Pole RA', degrees(report.poleRa, 9), 'deg'],
            ['Pole Dec', degrees(report.poleDec, 9), 'deg'],
            ['Prime meridian W', degrees(report.primeMeridian, 9), 'deg'],
          ]}
        />
        <Quantities
          title={`Euler angles (3-1-3) from ${baseFrameName}`}
          rows={eulerAngles.map((angle, i): Quantity => [
            EULER_NAMES[i],
            fixed(angle, 12),
            'rad',
            `${degrees(angle)}°`,
          ])}
        />
        <EpochSpellings epoch={report.epoch} />
        <Quantities
          title="Rates of the Euler angles"
          rows={eulerRates.map((rate, i): Quantity => [
            `${EULER_NAMES[i]} rate`,
            rate.toExponential(9),
            'rad/s',
            `${degrees(rate * DAY_SECONDS)}°/d`,
          ])}
        />
        <Quantities
          title="Angular velocity in J2000"
          rows={angularVelocity.map((rate, i): Quantity => [`ω${'xyz'[i]}`, rate.toExponential(9), 'rad/s'])}
        />
        <Matrix title={`Rotation matrix from J2000 to ${frame}`} values={report.rotation} />
        <Quantities
          title="Its quaternion (SPICE convention, scalar first)"
          rows={report.quaternion.map((part, i): Quantity => [`q${i}`, fixed(part, 12)])}
        />
      </div>
      <Sources steps={report.rotations.map(rotationStep)} />
    </>
  );
}

export const Orientation = (): JSX.Element => (
  <Evaluation of="orientation" show={(report) => <Result report={report} />} />
);
