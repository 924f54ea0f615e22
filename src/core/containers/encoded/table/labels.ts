// What a table says of its states in columns of their own, as our export does, or in its headings: "x_j2000".
import { quote } from '../../../base/format';
import { FIRST_PROVISIONAL_ID } from '../../../base/limits';
import { describeRange } from '../../../naif/body-ranges';
import type { LineReader } from '../lines';
import type { BlockDescription, Entry } from '../trajectory/description';
import type { Label } from './headings';

export type Labels = Partial<Record<Label, string>>;
type Labelled = Pick<BlockDescription, 'name' | 'designator' | 'center' | 'frame' | 'timeScale'>;

const FRAME_IN_HEADING = /^(j2000|eme2000|icrf|gcrf|eclipj2000|teme|tod|mod|itrf\d*)$/;

/** Takes "MOON (301)" and "spacecraft -999" apart. A script that writes every column as floats gives "-999.0". */
function bodyIn(label: string): { name?: string; id?: string } {
  const float = /^-?\d+[.,]\d+(e[+-]?\d+)?$/i.test(label) ? Number(label.replace(',', '.')) : NaN;
  if (Number.isInteger(float)) return { id: String(float) };
  const bracket = /\((-?\d+)\)$/.exec(label);
  if (bracket) return { name: label.slice(0, bracket.index).trim(), id: bracket[1] };
  const id = /(?:^| )(-?\d+)$/.exec(label)?.[1];
  return id !== undefined && (id === label || describeRange(Number(id)).text === label) ? { id } : { name: label };
}

/** `qualifier` is what the position's headings say besides the axis and the unit. */
export function describeLabels(labels: Labels, qualifier: string, lines: LineReader, line: number): Labelled {
  const { body = '', center = '', correction = '', frame, timeScale } = labels;
  if (!/^(NONE)?$/i.test(correction)) {
    const problem = `has states with the correction ${quote(correction)}, which show where a body appears and are no trajectory. Export them with the correction NONE.`;
    throw lines.refusal('unsupported', problem, line);
  }
  const entry = (value: string | undefined): Entry | undefined => (value ? { value, line } : undefined);
  const [target, origin] = [bodyIn(body), bodyIn(center)];
  return {
    name: entry(target.name),
    designator: entry(Number(target.id) <= FIRST_PROVISIONAL_ID ? undefined : target.id),
    center: entry(origin.id ?? origin.name),
    frame: entry(frame ?? FRAME_IN_HEADING.exec(qualifier)?.[0].toUpperCase()),
    timeScale: entry(timeScale),
  };
}
