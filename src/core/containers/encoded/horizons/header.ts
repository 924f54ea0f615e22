// What the lines above a Horizons table say. For a table that is no trajectory, the error names the setting to change.
import type { KernelError } from '../../../base/errors';
import { quote } from '../../../base/format';
import { AU_KM, DAY_SECONDS } from '../../../base/units';
import { asteroidIds } from '../../../naif/asteroids';
import type { LineReader } from '../lines';
import type { BlockDescription, Entry } from '../trajectory/description';

const FIELD =
  /^(Target body name|Target geodetic|Center body name|Center-site name|Output units|Output type|Reference frame|Coordinate systm) *: ([^{]*)/;
/** The first column's name, which says the time scale. Older replies call TDB "coordinate time". */
const JULIAN_DATE_COLUMN = /^JD(TDB|CT|TT|UT)\b/;
const SCALES: Record<string, string> = { TDB: 'TDB', CT: 'TDB', TT: 'TT', UT: 'UTC' };
const VECTOR_COLUMN = /^(V?[XYZ]|LT|RG|RR)$/;

const UNITS = new Map([
  ['KM-S', { position: 1, velocity: 1 }],
  ['KM-D', { position: 1, velocity: 1 / DAY_SECONDS }],
  ['AU-D', { position: AU_KM, velocity: AU_KM / DAY_SECONDS }],
]);

export const ASK_FOR_VECTORS = 'Ask Horizons for a vector table (EPHEM_TYPE=VECTORS).';

export interface Columns {
  /** In CSV, the index of the cell that has X. */
  firstCell?: number;
  /** How many numbers each epoch has, at least. */
  count: number;
  hasVelocities: boolean;
}

/** "Mars (499)" and "Voyager 1 (spacecraft) (-31)" end in an ID, and "1 Ceres (A801 AA)" starts with its number. */
function bodyOf(text: string): { name: string; id?: number } {
  const id = /\((-?\d{1,9})\)$/.exec(text);
  if (id) return { name: text.slice(0, id.index).replace('(spacecraft)', '').trim(), id: Number(id[1]) };
  // In a provisional designation, such as 2020 SO or 6344 P-L, the number is not the asteroid's.
  const number = /^(\d+) (?![A-Z]{2}\d*\b|[PT]-)/.exec(text)?.[1];
  return { name: text, id: number ? asteroidIds(Number(number)).at(-1) : undefined };
}

export class Header {
  private readonly fields = new Map<string, Entry>();
  private timeColumn?: Entry;
  private columnText = '';
  private isInColumns = false;
  private hasObserverColumns = false;

  constructor(private readonly lines: LineReader) {}

  /** Takes a trimmed line from above $$SOE. */
  add(text: string): void {
    const line = this.lines.number;
    const field = FIELD.exec(text);
    if (field) this.fields.set(field[1], { value: field[2].trim(), line });
    const scale = JULIAN_DATE_COLUMN.exec(text)?.[1];
    if (scale) [this.timeColumn, this.columnText, this.isInColumns] = [{ value: SCALES[scale], line }, '', true];
    if (text.startsWith('*')) this.isInColumns = false;
    if (this.isInColumns) this.columnText += ` ${text}`;
    if (text.startsWith('Date_')) this.hasObserverColumns = true;
  }

  /** To be asked at $$SOE. People trim the header, and what it then lacks is left for the user to give. */
  table(): { description: BlockDescription; columns: Columns } {
    const { lines, fields, timeColumn } = this;
    this.requireStates();
    if (!timeColumn)
      throw lines.refusal(
        'corrupt',
        'starts a Horizons table with no names of columns above it. Save the whole reply.',
      );
    const [target, center, site] = ['Target body name', 'Center body name', 'Center-site name'].map((key) =>
      fields.get(key),
    );
    const [object, centerBody] = [bodyOf(target?.value ?? ''), bodyOf(center?.value ?? '')];
    if (site && !/^(BODY CENTER|GEOCENTRIC)$/i.test(site.value)) {
      const problem = `has the site ${quote(site.value)} as its centre. Ask Horizons for a body's centre (CENTER=500@${centerBody.id ?? 399}).`;
      throw this.noTrajectory(problem, site);
    }
    const columns = this.columns(timeColumn);
    const description = {
      line: lines.number,
      naifId: object.id,
      name: target && { value: object.name, line: target.line },
      needsBody: !target,
      center: center && { value: String(centerBody.id ?? centerBody.name), line: center.line },
      frame: this.frame(),
      timeScale: timeColumn,
      units: this.units(),
      positionsOnly: !columns.hasVelocities,
    };
    return { description, columns };
  }

  private requireStates(): void {
    if (this.hasObserverColumns)
      throw this.noTrajectory(`starts a table of observer quantities, which is no trajectory. ${ASK_FOR_VECTORS}`);
    const type = this.fields.get('Output type');
    if (!type) return;
    if (/elements/i.test(type.value))
      throw this.noTrajectory(`says that the table has orbital elements, and no states. ${ASK_FOR_VECTORS}`, type);
    if (!type.value.startsWith('GEOMETRIC')) {
      const problem = `says ${quote(type.value)}. Corrected states show where a body is seen, and are no trajectory. Ask Horizons for geometric states (VEC_CORR=NONE).`;
      throw this.noTrajectory(problem, type);
    }
    const place = this.fields.get('Target geodetic');
    if (place) throw this.noTrajectory('puts the target on a surface. Ask Horizons for a body (COMMAND).', place);
  }

  private columns(timeColumn: Entry): Columns {
    const isCsv = this.columnText.includes(',');
    const names = this.columnText.split(isCsv ? ',' : ' ').map((name) => name.trim());
    const vector = names.filter((name) => VECTOR_COLUMN.test(name));
    if (!vector.join().startsWith('X,Y,Z'))
      throw this.noTrajectory(
        'names no columns of position. Ask Horizons for state vectors (VEC_TABLE=2).',
        timeColumn,
      );
    return {
      firstCell: isCsv ? names.indexOf('X') : undefined,
      count: vector.length,
      hasVelocities: vector[3] === 'VX',
    };
  }

  private units(): BlockDescription['units'] {
    const stated = this.fields.get('Output units');
    if (!stated) return undefined;
    const { value, line } = stated;
    const units = UNITS.get(value);
    if (units) return units;
    throw this.lines.refusal('unsupported', `has the units ${quote(value)}. Ask Horizons for OUT_UNITS=KM-S.`, line);
  }

  private frame(): Entry | undefined {
    const frame = this.fields.get('Reference frame');
    // Older replies give the plane on a line of its own.
    const isOld = !frame || frame.value.includes('/');
    const plane = this.fields.get('Coordinate systm') ?? (isOld ? undefined : frame);
    if (!plane) return undefined;
    const isEcliptic = /^Ecliptic (of J2000|and Mean Equinox of Reference Epoch)/i.test(plane.value);
    if (frame && /B1950|FK4/.test(frame.value))
      throw this.noTrajectory(`has the frame ${quote(frame.value)}. Ask Horizons for REF_SYSTEM=ICRF.`, frame);
    if (!isEcliptic && !/^(ICRF$|Earth Mean Equator and Equinox of Reference Epoch)/i.test(plane.value)) {
      const problem = `has the plane ${quote(plane.value)}, which is no frame of SPICE's. Ask Horizons for REF_PLANE=FRAME or ECLIPTIC.`;
      throw this.noTrajectory(problem, plane);
    }
    return frame && { value: isEcliptic ? 'ECLIPJ2000' : 'J2000', line: plane.line };
  }

  private noTrajectory(problem: string, at?: Entry): KernelError {
    return this.lines.refusal('unsupported', problem, at?.line);
  }
}
