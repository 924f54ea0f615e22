import type { JSX } from 'preact';
import { formatMagnitude, roughLength } from '../../src/core/base/format';
import { formatDuration } from '../../src/core/time/duration';
import { epochLabel } from '../../src/core/time/format';
import type { OrbitPreview as Orbit } from '../../src/reports/import-preview';
import { Notice } from '../common/feedback/Notice';
import { useViewer } from '../shell/viewer';

/** Half the side of the drawing, in its own units. */
const HALF = 100;

function rangeText(range: number[], unit: string): string {
  const [least, most] = range.map((value) => formatMagnitude(value, 4));
  return `${least === most ? least : `${least} to ${most}`} ${unit}`;
}

interface Props {
  orbit: Orbit;
  isPending: boolean;
  /** Whether the user said that the rows are in UTC. The start then reads as the first row does. */
  isUtc: boolean;
}

export function OrbitPreview({ orbit, isPending, isUtc }: Props): JSX.Element {
  const { settings, leap } = useViewer().overview;
  const { center, radius = 0, span, path, interpolationError, isPartial } = orbit;
  const scale = (0.94 * HALF) / (Math.max(orbit.distance[1], radius) || 1);
  const points = path.map(([x, y]) => [x * scale, -y * scale]);
  const facts = [
    ['Starts', epochLabel(span[0], isUtc ? 'UTC' : settings.timeScale, { leap })],
    ['Lasts', `${isPartial ? 'over ' : ''}${formatDuration(span[1] - span[0])}`],
    [`Distance from ${center}`, rangeText(orbit.distance, 'km')],
    ['Speed', rangeText(orbit.speed, 'km/s')],
    ...(interpolationError === undefined ? [] : [['Error between states', `about ${roughLength(interpolationError)}`]]),
  ];
  return (
    <section class="fades" aria-busy={isPending}>
      <h2>The orbit that results{isPartial && ', from the start of the file'}</h2>
      {orbit.warnings.map((text) => (
        <Notice key={text} severity="warning" text={text} />
      ))}
      <div class="columns">
        <svg
          viewBox={`${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`}
          role="img"
          aria-label={`The path around ${center}, to scale`}
        >
          <circle class="central-body" r={Math.max(1.5, radius * scale)} />
          <polyline points={points.join(' ')} />
          <circle class="first-state" cx={points[0][0]} cy={points[0][1]} r={2.5} />
        </svg>
        <dl>
          {facts.map(([name, value]) => (
            <div key={name}>
              <dt class="muted">{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      </div>
    </section>
  );
}
