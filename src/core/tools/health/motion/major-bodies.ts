// The nearly round bodies, to four figures, so that a trajectory can be judged with no PCK. No answer uses these values.
import { barycenterOf } from '../../../naif/body-ranges';

export interface MajorBody {
  id: number;
  /** The smallest, in km. */
  radius: number;
  gm: number;
}

// prettier-ignore
const ROWS = [
  [10, 695700, 1.327e11], [199, 2438, 22030], [299, 6052, 324900], [399, 6357, 398600], [301, 1737, 4903],
  [499, 3376, 42830], [599, 66850, 1.267e8], [501, 1816, 5960], [502, 1560, 3203], [503, 2631, 9888],
  [504, 2410, 7179], [699, 54360, 3.793e7], [606, 2574, 8978], [799, 24970, 5.794e6], [899, 24340, 6.835e6],
  [801, 1353, 1428], [999, 1188, 869.6],
];

/** The barycentres of the Earth and of Pluto lie far from their planets' centres. */
const OFF_CENTER = [3, 9];

const BY_CENTER = new Map<number, MajorBody>(
  ROWS.flatMap(([id, radius, gm]) => {
    const barycenter = barycenterOf(id);
    const centers = barycenter === undefined || OFF_CENTER.includes(barycenter) ? [id] : [id, barycenter];
    return centers.map((center): [number, MajorBody] => [center, { id, radius, gm }]);
  }),
);

/** The body that lies at a segment's centre. */
export const majorBodyAt = (center: number): MajorBody | undefined => BY_CENTER.get(center);
