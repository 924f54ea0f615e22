// What a foreign trajectory may leave unsaid, so that the user must give it.

/** What a foreign file does not say of itself. Nothing here overrides the file, except that `id` does in a conversion. */
export interface About {
  /** The body whose states the file holds: a NAIF ID or a name. */
  id?: number | string;
  /** The body that they are relative to. */
  center?: number | string;
  frame?: string;
  /** Of positions. Velocities are then in km/s, m/s, au/day or ft/s. */
  units?: 'km' | 'm' | 'au' | 'ft';
  /** UTC, TDB, TT, TAI, GPS, TCB or TCG. */
  timeScale?: string;
  /** How a table writes its epochs, where that could be read in two ways: one of `TIME_FORMATS`. */
  timeFormat?: string;
}

export type AboutKey = keyof About;

export const TIME_FORMATS = 'JD, MJD, ET, UNIX, EXCEL, DMY, MDY, or "seconds since" a date (or minutes, hours or days)';

/** In the order in which they are asked. `option` is the command's. */
export const ABOUT: Record<AboutKey, { noun: string; option: string }> = {
  id: { noun: 'body', option: '--id' },
  center: { noun: 'centre', option: '--center' },
  frame: { noun: 'frame', option: '--frame' },
  units: { noun: 'units', option: '--units' },
  timeScale: { noun: 'time scale', option: '--time-scale' },
  timeFormat: { noun: 'time format', option: '--time-format' },
};

export const ABOUT_KEYS = Object.keys(ABOUT) as AboutKey[];

/** Only the keys of `About` that have a value. */
export function aboutIn(given: Partial<Record<AboutKey, unknown>>): About {
  const entries = ABOUT_KEYS.flatMap((key) => {
    const value = given[key];
    const text = typeof value === 'number' ? value : String(value ?? '').trim();
    return text === '' ? [] : [[key, text]];
  });
  return Object.fromEntries(entries) as About;
}
