import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { fixed, formatCount, formatMagnitude } from '../../../src/core/base/format';
import { combine, cross, type Vector } from '../../../src/core/math/vector';
import type { ShapePicture, ShapePoint } from '../../../src/viewer/tabs/shape/shape';
import { Notice } from '../../common/feedback/Notice';
import { Menu } from '../../common/forms/Menu';
import { useRequest } from '../../host/use-request';
import { usePainter } from '../../mesh/use-painter';
import { type Angles, project, type Projection } from '../plot/pictures/camera';
import { type Point, useCanvas } from '../plot/pictures/drawing';
import { useCamera } from '../plot/pictures/use-camera';
import { drawShape } from './draw-shape';
import { measureMesh, RAMP } from './measure-mesh';

interface Props {
  surface: { file: number; surface: number };
  picture: ShapePicture;
  isColoured: boolean;
}

/** The angles that look at the origin from a direction. */
const from = ([x, y, z]: Vector): Angles => ({
  yaw: x === 0 && y === 0 ? 0 : Math.atan2(x, -y),
  pitch: Math.atan2(z, Math.hypot(x, y)),
});

// prettier-ignore
const SIDES: Record<string, Vector> = {
  '+x': [1, 0, 0], '−x': [-1, 0, 0], '+y': [0, 1, 0], '−y': [0, -1, 0], '+z': [0, 0, 1], '−z': [0, 0, -1],
};
const CORNER: Vector = [1, 0.8, 0.6];

function lineOfSight(
  { right, up, pixelsInKm, toScreen }: Projection,
  [x, y]: Point,
): Record<'through' | 'heading', Vector> {
  const origin = toScreen([0, 0, 0]);
  const through = combine((x - origin[0]) / pixelsInKm, right, (origin[1] - y) / pixelsInKm, up);
  return { through, heading: cross(up, right) };
}

const pointInWords = ({ latitude, longitude, radius, plate, segment, isOutOfBounds }: ShapePoint): string =>
  [
    `Latitude ${fixed(latitude, 3)}°`,
    `longitude ${fixed(longitude, 3)}° east`,
    `radius ${formatMagnitude(radius, 6)} km`,
    `plate ${formatCount(plate)}${segment ? ` of segment ${formatCount(segment)}` : ''}`,
    ...(isOutOfBounds ? ['outside the segment’s bounds'] : []),
  ].join(', ');

function RadiusLegend({ radii }: { radii: number[] }): JSX.Element {
  const [least, greatest] = radii.map((km) => formatMagnitude(km, 5));
  const background = `linear-gradient(to right, ${RAMP.map((colour) => `rgb(${colour.join(' ')})`).join()})`;
  return (
    <div class="radius-legend">
      {least} <span style={{ background }} /> {greatest} km
    </div>
  );
}

export function ShapeView({ surface, picture, isColoured }: Props): JSX.Element {
  const { mesh, body, frame, axisExits } = picture;
  const { extent, radii, colouring } = useMemo(() => measureMesh(mesh), [mesh]);
  const { painter, problem } = usePainter(mesh, colouring);
  // A tile lies to one side of the origin, and is first seen from above.
  const isTile = Math.hypot(...extent.center) > extent.radius / 2;
  const { camera, inputs, gestures, turnTo, fit } = useCamera(extent, from(isTile ? extent.center : CORNER));
  const { box, canvas, width, height } = useCanvas(
    (drawing) => {
      const projection = project(camera, extent, drawing.width, drawing.height);
      if (painter) drawShape(drawing, projection, { painter, extent, axisExits, isColoured });
    },
    [painter, isColoured, ...inputs],
  );
  /** The keyboard reads the middle of the picture. */
  const [probe, setProbe] = useState<Point | 'middle'>();
  const at: Point | undefined = probe === 'middle' ? [width / 2, height / 2] : probe;
  const sight = at && painter && lineOfSight(project(camera, extent, width, height), at);
  const { data: point, refusal, isPending } = useRequest('shapePoint', sight && { ...surface, ...sight });

  if (problem) return <Notice severity="warning" text={problem} />;
  return (
    <>
      <div ref={box} class="shape-picture">
        <canvas
          ref={canvas}
          role="img"
          tabIndex={0}
          aria-busy={!painter}
          aria-label={`The shape of ${body}. Arrow keys turn it, and move it with Shift; plus and minus zoom.`}
          {...gestures}
          onPointerMoveCapture={({ offsetX, offsetY, buttons }) => setProbe(buttons ? undefined : [offsetX, offsetY])}
          onPointerLeave={() => setProbe(undefined)}
          onKeyUp={({ key }) => key !== 'Shift' && setProbe('middle')}
          onBlur={() => setProbe(undefined)}
        />
        {probe === 'middle' && <span class="shape-probe" />}
        {isColoured && <RadiusLegend radii={radii} />}
        <div class="shape-menu">
          <Menu
            label="View"
            items={[
              ...Object.entries(SIDES).map(([name, side]) => ({
                label: `From ${name}`,
                run: () => turnTo(from(side)),
              })),
              { label: 'Reset the view', run: fit },
            ]}
          />
        </div>
      </div>
      <p class="shape-read-out" aria-live={probe === 'middle' ? 'polite' : 'off'} aria-busy={isPending}>
        {point ? (
          <>
            {pointInWords(point)} <span class="muted whole">(planetocentric, in {frame})</span>
          </>
        ) : (
          (refusal?.message ?? (
            <span class="muted">Point at the surface to read it. Drag to turn, Shift+drag to move, wheel to zoom.</span>
          ))
        )}
      </p>
    </>
  );
}
