import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Relief } from '../../../../src/reports/look-relief';

/** The same greys in every theme, as in a photograph. A shadow is not quite black, so that it shows against the sky. */
const [SHADOW, DIMMEST, BRIGHTEST] = [48, 64, 228];

const greyOf = (shade: number): number =>
  shade === 1 ? SHADOW : Math.round(DIMMEST + ((BRIGHTEST - DIMMEST) * shade) / 255);

/** A path for each grey, made of its runs of pixels. The page's content security policy allows no image. */
function pathsByGrey({ side, shades }: Relief): [grey: number, path: string][] {
  const paths = new Map<number, string>();
  for (let start = 0, end = 1; start < shades.length; start = end++) {
    while (end % side > 0 && shades[end] === shades[start]) end++;
    if (shades[start] === 0) continue;
    const [grey, length] = [greyOf(shades[start]), end - start];
    paths.set(grey, `${paths.get(grey) ?? ''}M${start % side} ${Math.floor(start / side)}h${length}v1h${-length}z`);
  }
  return [...paths];
}

/** `scale` is the picture's pixels in a radian. */
export function Terrain({ relief, scale }: { relief: Relief; scale: number }): JSX.Element {
  const { left, top, width, height, side } = relief;
  const paths = useMemo(() => pathsByGrey(relief), [relief]);
  const matrix = [width / side, 0, 0, height / side, left, top].map((each) => each * scale);
  return (
    <g class="terrain" transform={`matrix(${matrix.join(' ')})`} shape-rendering="crispEdges">
      {paths.map(([grey, path]) => (
        <path key={grey} d={path} style={{ fill: `rgb(${grey} ${grey} ${grey})` }} />
      ))}
    </g>
  );
}
