import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { mesh } from 'topojson-client';
import land from 'world-atlas/land-110m.json';
import { DEGREE } from '../../../../src/core/base/units';
import type { Vector } from '../../../../src/core/math/vector';
import { colourOf } from '../use-theme';
import type { Moment } from './draw-orbit';
import { caption, dot, type Drawing, eventPen, label, type Point, seriesPen, stroke, useCanvas } from './drawing';
import { drawnPositionAt, epochNear, type Path, positionsIn, positionsOf } from './drawn-path';
import { type Coordinates, coordinatesOf, cutAtEdges, fitMap, nightSide, type WorldMap } from './world-map';

interface Props {
  track: Path;
  target: string;
  observer: string;
  isEarth: boolean;
  moment: Moment;
  onPick: (et: number) => void;
}

const MAX_BOLD_ROWS = 3000;

const coastlines = (): Coordinates[] =>
  mesh(land as unknown as Parameters<typeof mesh>[0]).coordinates.flatMap((line): Coordinates[] => [
    ...cutAtEdges(line.map(([longitude, latitude]) => [longitude * DEGREE, latitude * DEGREE])),
    [NaN, NaN],
  ]);

function drawGrid(drawing: Drawing, map: WorldMap): void {
  const at = (longitude: number, latitude: number): Point => map.at([longitude * DEGREE, latitude * DEGREE]);
  const name = (degrees: number, letters: string): string =>
    `${Math.abs(degrees)}°${degrees % 180 === 0 ? '' : letters[degrees < 0 ? 1 : 0]}`;
  const pen = { colour: drawing.theme.grid };
  const step = map.width < 400 ? 90 : 60;
  for (let longitude = -180; longitude <= 180; longitude += 30) {
    const [x, y] = at(longitude, -90);
    stroke(drawing, pen, [[x, y], at(longitude, 90)]);
    if (longitude % step === 0) caption(drawing, name(longitude, 'EW'), [x, y + 11]);
  }
  for (let latitude = -90; latitude <= 90; latitude += 30) {
    const [x, y] = at(-180, latitude);
    stroke(drawing, pen, [[x, y], at(180, latitude)]);
    if (Math.abs(latitude) < 90) caption(drawing, name(latitude, 'NS'), [x - 4, y], 'right');
  }
}

/** Day is lighter than night in every theme, also where the background is black. */
function drawDaylight({ context }: Drawing, map: WorldMap, sun: Vector): void {
  const fill = (colour: string, outline: Coordinates[]): void => {
    context.fillStyle = colour;
    context.beginPath();
    for (const coordinates of outline) context.lineTo(...map.at(coordinates));
    context.fill();
  };
  fill('rgb(255 255 255 / 13%)', nightSide([-sun[0], -sun[1], -sun[2]]));
  fill('rgb(0 0 0 / 16%)', nightSide(sun));
}

export function GroundTrack({ track, target, observer, isEarth, moment, onPick }: Props): JSX.Element {
  const { et, events, body } = moment;
  const coasts = useMemo(() => (isEarth ? coastlines() : []), [isEarth]);
  const line = useMemo(() => cutAtEdges(positionsOf(track).map(coordinatesOf)), [track]);
  const marked = useMemo(() => cutAtEdges(positionsIn(track, events).map(coordinatesOf)), [track, events]);

  const { box, canvas, width, height } = useCanvas(
    (drawing) => {
      const { theme } = drawing;
      const map = fitMap(drawing.width, drawing.height);
      if (body?.sun) drawDaylight(drawing, map, body.sun);
      drawGrid(drawing, map);
      stroke(drawing, { colour: theme.muted, width: 0.75 }, coasts.map(map.at));
      stroke(
        drawing,
        { ...seriesPen(theme, 0), ...(line.length > MAX_BOLD_ROWS && { width: 0.75 }) },
        line.map(map.at),
      );
      stroke(drawing, eventPen(theme), marked.map(map.at));
      const below = drawnPositionAt(track, et);
      const spots = [['Sun', body?.sun, 1] as const, [target, below, 0] as const];
      for (const [name, direction, index] of spots) {
        if (!direction) continue;
        dot(drawing, colourOf(theme, index), map.at(coordinatesOf(direction)));
        label(drawing, name, map.at(coordinatesOf(direction)), index === 1);
      }
    },
    [line, marked, coasts, et, body],
  );

  function pick({ offsetX, offsetY }: MouseEvent): void {
    const map = fitMap(width, height);
    const picked = epochNear(track, { toScreen: (up) => map.at(coordinatesOf(up)) }, offsetX, offsetY, map.width / 2);
    if (picked !== undefined) onPick(picked);
  }

  return (
    <div ref={box} class="picture map">
      <canvas
        ref={canvas}
        role="img"
        aria-label={`The ground track of ${target} on ${observer}${body?.sun ? ', with the night side shaded' : ''}`}
        title="Geodetic latitude and east longitude. A click on the track sets the epoch."
        onClick={pick}
      />
    </div>
  );
}
