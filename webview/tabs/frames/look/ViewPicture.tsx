import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatMagnitude } from '../../../../src/core/base/format';
import { DEGREE } from '../../../../src/core/base/units';
import type { LookReport, TypedLook } from '../../../../src/reports/look';
import { IconButton } from '../../../common/Icon';
import { useRequest } from '../../../host/use-request';
import { useStored } from '../../../shell/use-stored';
import { type DrawnBody, drawView } from './drawing';
import type { Label } from './graticule';
import { HALF, reachOf } from './sky-plane';
import { Terrain } from './Terrain';

const MAX_ZOOM = 1024;
/** Between the field and the frame, clear of the corners' numbers. */
const COMPASS = [HALF / 2, HALF - 25];

const Text = ({ text, point: [x, y], kind }: Label & { kind: string }): JSX.Element => (
  <text class={kind} x={x} y={y}>
    {text}
  </text>
);

/** `angle` is clockwise from up. The arrow and its name lie on that line, at these distances from the origin. */
function Arrow(props: { angle: number; from: number; to: number; name: string; nameAt: number }): JSX.Element {
  const { angle, from, to, name, nameAt } = props;
  return (
    <>
      <path class="arrow" transform={`rotate(${angle / DEGREE})`} d={`M0 ${-from}V${-to}m-3.5 6l3.5 -6l3.5 6`} />
      <Text kind="name" text={name} point={[nameAt * Math.sin(angle), -nameAt * Math.cos(angle)]} />
    </>
  );
}

function Body({ name, point: [x, y], disc, isLit, isInsideOut, night, grid, labels }: DrawnBody): JSX.Element {
  return (
    <g data-body={name}>
      {disc === undefined ? (
        <circle class="dot" cx={x} cy={y} r={2.5} />
      ) : (
        !isInsideOut && <path class={isLit ? 'disc lit' : 'disc'} d={disc} />
      )}
      {night && !isInsideOut && <path class="night" d={night.area} />}
      {grid && <path class="lines" d={grid} />}
      {night && <path class="terminator" d={night.terminator} />}
      {disc && <path class="limb" d={disc} />}
      {labels.map((label) => label.kind === 'grid' && <Text {...label} />)}
    </g>
  );
}

/** The sky as the instrument sees it, with the outline of its field. */
export function ViewPicture({ report, typed }: { report: LookReport; typed: TypedLook }): JSX.Element {
  const { picture, instrument, inView, target, shape } = report;
  const [zoom, setZoom] = useStored('look.zoom', 1, instrument);
  const reach = Math.min(Math.PI, reachOf(picture.outline) / zoom);
  const { field, corners, bodies, pointer } = useMemo(() => drawView(picture, reach), [picture, reach]);
  const isOnDsk = shape === 'dsk';
  const { data, refusal, isPending } = useRequest('lookRelief', isOnDsk ? { typed, reach } : undefined);
  const relief = isPending ? undefined : data;
  const terrain = relief && <Terrain relief={relief} scale={HALF / reach} />;
  // The ellipsoid's limb, terminator and grid are not the DSK's. A body too small for them stays a dot.
  const isReplaced = ({ name, disc }: DrawnBody): boolean => isOnDsk && name === target && disc !== undefined;
  const shading = relief?.isSunlit ? 'with its shadows' : 'lit from the instrument, for lack of the Sun';
  const surface = isPending
    ? `Drawing the DSK of ${target}…`
    : (refusal?.message ?? (relief && `${target} is its DSK, ${shading}.`));
  return (
    <figure class="view-picture" aria-busy={isPending}>
      <svg
        role="img"
        aria-label={`The view of ${instrument}. In it: ${inView}.`}
        viewBox={`${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`}
      >
        {!bodies.some(isReplaced) && terrain}
        {bodies.map((body) => (isReplaced(body) ? terrain : <Body key={body.name} {...body} />))}
        <path class="field-edge" d={field} />
        <path class="boresight" d="M-8 0h5M3 0h5M0 -8v5M0 3v5" />
        {corners.map((label) => (
          <Text kind="corner" {...label} />
        ))}
        {bodies.map(({ labels: [name] }) => (
          <Text {...name} />
        ))}
        {pointer && <Arrow {...pointer} from={HALF - 28} to={HALF - 6} nameAt={HALF - 62} />}
        <g transform={`translate(${COMPASS.join(' ')})`}>
          <title>Celestial north</title>
          <Arrow angle={picture.northAngle} from={-11} to={8} name="N" nameAt={16} />
        </g>
      </svg>
      <div class="view-zoom">
        <IconButton icon="minus" label="Zoom out" disabled={reach >= Math.PI} onClick={() => setZoom(zoom / 2)} />
        <IconButton icon="plus" label="Zoom in" disabled={zoom >= MAX_ZOOM} onClick={() => setZoom(zoom * 2)} />
        <IconButton icon="fit" label="Fit the field" disabled={zoom === 1} onClick={() => setZoom(1)} />
      </div>
      <figcaption class="muted">
        {formatMagnitude((2 * reach) / DEGREE)}° across; {picture.right} is right, {picture.down} down, N celestial
        north{surface && `. ${surface}`}
      </figcaption>
    </figure>
  );
}
