import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Interval, within } from '../../../../src/core/base/intervals';
import { DEGREE, TURN } from '../../../../src/core/base/units';
import { directionOf } from '../../../../src/core/math/ellipsoid';
import type { Vector } from '../../../../src/core/math/vector';
import { colourOf } from '../use-theme';
import type { Moment } from './draw-orbit';
import { caption, dot, type Drawing, eventPen, label, type Point, seriesPen, stroke, useCanvas } from './drawing';
import { drawnPositionAt, epochNear, partsAbove, type Path, positionsIn, positionsOf } from './drawn-path';

interface Props {
  track: Path;
  target: string;
  observer: string;
  moment: Moment;
  onPick: (et: number) => void;
}

const MARGIN = 24;

const elevationOf = ([north, east, up]: Vector): number => Math.atan2(up, Math.hypot(north, east));
const visible = (directions: Vector[]): Vector[] => partsAbove(directions, ([, , up]) => up);

/** The zenith is at the centre, and the horizon is the rim. North is up and east is right, as on a map. */
function polarPlot(width: number, height: number): (direction: Vector) => Point {
  const radius = Math.max(1, Math.min(width, height) / 2 - MARGIN);
  return (direction) => {
    const reach = radius * (1 - elevationOf(direction) / (TURN / 4));
    const azimuth = Math.atan2(direction[1], direction[0]);
    return [width / 2 + reach * Math.sin(azimuth), height / 2 - reach * Math.cos(azimuth)];
  };
}

/** The stretches above the horizon, each with the sample on either side of it. */
function passesOf({ ets, states }: Path): Interval[] {
  const passes: Interval[] = [];
  const isUp = (row: number): boolean => states[6 * row + 2] > 0;
  ets.forEach((et, row) => {
    if (isUp(row) && !isUp(row - 1)) passes.push([ets[row - 1] ?? et, et]);
    if (isUp(row)) passes[passes.length - 1][1] = ets[row + 1] ?? et;
  });
  return passes;
}

function drawGrid(drawing: Drawing, toScreen: (direction: Vector) => Point): void {
  const { theme } = drawing;
  const at = (azimuth: number, elevation: number): Point => toScreen(directionOf(elevation * DEGREE, azimuth * DEGREE));
  for (const elevation of [0, 30, 60]) {
    const ring = Array.from({ length: 121 }, (_, i) => at(3 * i, elevation));
    stroke(drawing, { colour: elevation === 0 ? theme.muted : theme.grid }, ring);
    const [x, y] = at(0, elevation);
    if (elevation > 0) caption(drawing, `${elevation}°`, [x + 3, y + 8], 'left');
  }
  for (let azimuth = 0; azimuth < 360; azimuth += 30) {
    const [[x, y], [cx, cy]] = [at(azimuth, 0), at(0, 90)];
    stroke(drawing, { colour: theme.grid }, [
      [x, y],
      [cx, cy],
    ]);
    const beyond = 14 / Math.hypot(x - cx, y - cy);
    caption(drawing, 'NESW'[azimuth / 90] ?? `${azimuth}°`, [x + beyond * (x - cx), y + beyond * (y - cy)]);
  }
}

/** Every pass in the span, and boldly the one that is nearest to the marked epoch. */
export function SkyTrack({ track, target, observer, moment: { et, events }, onPick }: Props): JSX.Element {
  const passes = useMemo(() => passesOf(track), [track]);
  const all = useMemo(() => visible(positionsOf(track)), [track]);
  const away = ([start, stop]: Interval): number => Math.max(start - et, et - stop);
  const pass = passes.reduce<Interval | undefined>(
    (best, each) => (best && away(best) <= away(each) ? best : each),
    undefined,
  );

  const { box, canvas, width, height } = useCanvas(
    (drawing) => {
      const { theme } = drawing;
      const toScreen = polarPlot(drawing.width, drawing.height);
      drawGrid(drawing, toScreen);
      if (!pass) return label(drawing, `${target} stays below the horizon in this span`, [0, 20]);
      stroke(drawing, { ...seriesPen(theme, 0), width: 1, alpha: passes.length > 50 ? 0.2 : 0.45 }, all.map(toScreen));
      const own = visible(positionsIn(track, [pass])).filter(([north]) => !Number.isNaN(north));
      stroke(drawing, { ...seriesPen(theme, 0), width: 2 }, own.map(toScreen));
      stroke(drawing, eventPen(theme), visible(positionsIn(track, within(events, pass))).map(toScreen));
      const ends = [['rises', own[0]] as const, ['sets', own[own.length - 1]] as const];
      for (const [text, end] of ends) if (Math.abs(end[2]) < 1e-9) label(drawing, text, toScreen(end), true);
      const now = drawnPositionAt(track, et);
      if (!now || now[2] < 0) return label(drawing, now ? 'Below the horizon at this epoch' : '', [0, 20]);
      dot(drawing, colourOf(theme, 0), toScreen(now));
      label(drawing, target, toScreen(now));
    },
    [all, pass, et, events],
  );

  function pick({ offsetX, offsetY }: MouseEvent): void {
    const toScreen = polarPlot(width, height);
    const picked = epochNear(
      track,
      { toScreen: (each) => (each[2] < 0 ? [NaN, NaN] : toScreen(each)) },
      offsetX,
      offsetY,
    );
    if (picked !== undefined) onPick(picked);
  }

  return (
    <div ref={box} class="picture">
      <canvas
        ref={canvas}
        role="img"
        aria-label={`The passes of ${target} across the sky of ${observer}`}
        title="Azimuth and elevation, with the zenith at the centre. A click on a pass sets the epoch."
        onClick={pick}
      />
    </div>
  );
}
