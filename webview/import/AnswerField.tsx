import type { JSX } from 'preact';
import type { AboutKey } from '../../src/core/base/about';
import { ComboBox } from '../common/forms/ComboBox';
import { type FieldProps, Select, TextField } from '../common/forms/Fields';

interface ImportField {
  label: string;
  placeholder?: string;
  /** With a placeholder anything can be typed, and these are suggestions. */
  choices: [value: string, detail: string][];
}

const same = (...values: string[]): [string, string][] => values.map((value) => [value, value]);

// prettier-ignore
const QUESTIONS: Record<AboutKey, ImportField> = {
  id: { label: 'Body', placeholder: 'A name or a NAIF ID', choices: [] },
  center: {
    label: 'Centre',
    placeholder: 'A name or a NAIF ID',
    choices: [['EARTH', '399'], ['MOON', '301'], ['SUN', '10'], ['SOLAR SYSTEM BARYCENTER', '0'], ['MARS', '499']],
  },
  frame: {
    label: 'Frame',
    placeholder: "A frame's name",
    choices: [
      ['J2000', 'EME2000, ICRF, GCRF'], ['ECLIPJ2000', 'ecliptic'], ['ITRF93', 'Earth-fixed, ECEF'],
      ['TEME', 'from SGP4'], ['TOD', 'true of date'], ['MOD', 'mean of date'],
    ],
  },
  units: { label: 'Units', choices: [['km', 'km, km/s'], ['m', 'm, m/s'], ['au', 'au, au/day'], ['ft', 'ft, ft/s']] },
  timeScale: { label: 'Time scale', choices: same('UTC', 'TDB', 'TT', 'TAI', 'GPS', 'TCB', 'TCG') },
  timeFormat: {
    label: 'Time format',
    placeholder: 'Such as MJD',
    choices: [
      ['JD', 'Julian date'], ['MJD', 'modified'], ['ET', 'seconds past J2000'], ['UNIX', 'seconds past 1970'],
      ['EXCEL', 'serial date'], ['seconds since 2000-01-01', 'or any date'], ['DMY', 'day first'], ['MDY', 'month first'],
    ],
  },
};

export function AnswerField({ of, ...field }: Omit<FieldProps, 'label'> & { of: AboutKey }): JSX.Element {
  const { label, placeholder, choices } = QUESTIONS[of];
  if (!placeholder) return <Select {...field} isStacked label={label} options={[['', 'Choose…'], ...choices]} />;
  if (choices.length === 0) return <TextField {...field} label={label} placeholder={placeholder} />;
  const suggestions = choices.map(([value, detail]) => ({ value, detail }));
  return <ComboBox {...field} label={label} placeholder={placeholder} choices={suggestions} />;
}
