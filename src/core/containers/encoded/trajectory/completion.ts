// Completes a block's description with what the user gave. What neither the file nor the user says is an error.
import { ABOUT, ABOUT_KEYS, type About, type AboutKey, TIME_FORMATS } from '../../../base/about';
import { attempt, type ErrorCode, KernelError } from '../../../base/errors';
import { quote } from '../../../base/format';
import { AU_KM, DAY_SECONDS, FOOT_KM } from '../../../base/units';
import type { BodyNames } from '../../../naif/bodies';
import { didYouMean } from '../../../naif/names';
import type { VariablePool } from '../../../text/pool';
import { shownName } from '../../byte-source';
import type { LineReader } from '../lines';
import { Remarks } from '../origin';
import type { BlockDescription, Entry, WholeDescription } from './description';
import { Meaning } from './meaning';

const UNITS = new Map([
  ['km', { position: 1, velocity: 1, words: 'km and km/s' }],
  ['m', { position: 1e-3, velocity: 1e-3, words: 'm and m/s' }],
  ['au', { position: AU_KM, velocity: AU_KM / DAY_SECONDS, words: 'au and au/day' }],
  ['ft', { position: FOOT_KM, velocity: FOOT_KM, words: 'ft and ft/s' }],
]);

const WORDED = ['center', 'frame', 'timeScale'] as const;
type Worded = (typeof WORDED)[number];

const ADVICE: Record<Worded, [ErrorCode, string]> = {
  center: ['unknown-body', 'Give a NAIF name or ID, such as EARTH or 399.'],
  frame: ['unknown-frame', 'Give one such as J2000, ECLIPJ2000, ITRF93 or TEME, or load its frame kernel.'],
  timeScale: ['bad-argument', 'Give UTC, TDB, TT, TAI, GPS, TCB or TCG.'],
};

const inWords = (items: string[], last: string): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}` : items[0];

export class Completion {
  private readonly about: About;
  /** It only tries values, so its remarks are dropped. */
  private readonly meaning: Meaning;

  constructor(
    private readonly lines: LineReader,
    private readonly remarks: Remarks,
    private readonly bodies: BodyNames,
    pool?: VariablePool,
  ) {
    this.about = lines.source.about ?? {};
    this.meaning = new Meaning(lines, new Remarks(), bodies, pool);
  }

  of(stated: BlockDescription): WholeDescription {
    const { about } = this;
    const { line } = stated;
    const isNamed = stated.name !== undefined || stated.designator !== undefined;
    const isOpen = (key: AboutKey): boolean =>
      key === 'id' ? !isNamed && !!stated.needsBody : key === 'timeFormat' ? !!stated.needsTimeFormat : !stated[key];
    const lacks = ABOUT_KEYS.filter((key) => isOpen(key) && about[key] === undefined);
    if (lacks.length > 0) throw this.incomplete(lacks, stated);

    const [center, frame, timeScale] = WORDED.map((key) => this.entry(key, stated));
    const whole = { ...stated, center, frame, timeScale, units: this.units(stated) };
    const isBodyGiven = !isNamed && about.id !== undefined;
    const given = ABOUT_KEYS.filter((key) => (key === 'id' ? isBodyGiven : isOpen(key))).map((key) => {
      const value = String(about[key]);
      return `the ${ABOUT[key].noun} ${key === 'units' ? UNITS.get(value.toLowerCase())?.words : quote(value)}`;
    });
    if (given.length > 0)
      this.remarks.addOnce('assumed', 'info', `Given by the user, not by the file: ${given.join('; ')}.`, line);
    return isBodyGiven ? { ...whole, designator: { value: String(about.id), line }, isBodyGiven } : whole;
  }

  private incomplete(lacks: AboutKey[], { needsTimeFormat, line }: BlockDescription): KernelError {
    const { path } = this.lines.source;
    const nouns = lacks.map((key) => ABOUT[key].noun);
    const options = lacks.map((key) => ABOUT[key].option);
    const formats = lacks.includes('timeFormat') ? ` ${needsTimeFormat} The time formats are ${TIME_FORMATS}.` : '';
    const message = `${shownName(path)} does not say its ${inWords(nouns, 'or')}. Give ${inWords(options, 'and')} to "spice-kernel convert", or ${inWords(lacks, 'and')} to convertKernel.${formats}`;
    return new KernelError('incomplete-import', message, { path, line, lacks });
  }

  private entry(key: Worded, stated: BlockDescription): Entry {
    const own = stated[key];
    if (own && this.about[key] === undefined) return own;
    const given = { value: String(this.about[key]), line: stated.line };
    const meant = attempt(() => this.meaningOf(key, given));
    if (meant instanceof KernelError) {
      const [code, advice] = ADVICE[key];
      const body = key === 'center' && attempt(() => this.bodies.idOf(given.value));
      const suggestions = (body instanceof KernelError && body.details.suggestions) || [];
      throw this.unknown(key, code, `${didYouMean(suggestions)} ${advice}`.trim());
    }
    if (own && this.meaningOf(key, own) !== meant) throw this.contradiction(key, quote(own.value));
    return own ?? given;
  }

  /** A text that is the same for two spellings of one thing. */
  private meaningOf(key: Worded, entry: Entry): string {
    const { meaning } = this;
    return JSON.stringify(key === 'frame' ? meaning.frame(entry, undefined, 0) : meaning[key](entry));
  }

  private units({ units: own }: BlockDescription): WholeDescription['units'] {
    const name = this.about.units;
    if (own && name === undefined) return own;
    const given = UNITS.get(String(name).toLowerCase());
    if (!given) throw this.unknown('units', 'bad-argument', 'Give km, m, au or ft.');
    if (own && Math.abs(own.position / given.position - 1) > 1e-9) {
      const ownName = [...UNITS].find(([, { position }]) => position === own.position)?.[0];
      throw this.contradiction('units', ownName ?? `${own.position} km`);
    }
    return own ?? given;
  }

  private unknown(key: AboutKey, code: ErrorCode, advice: string): KernelError {
    const message = `${quote(String(this.about[key]))} is not known as the ${ABOUT[key].noun} of a trajectory. ${advice}`;
    return new KernelError(code, message, { path: this.lines.source.path });
  }

  private contradiction(key: AboutKey, own: string): KernelError {
    const { path } = this.lines.source;
    const message = `${shownName(path)} gives its ${ABOUT[key].noun} as ${own}, but ${quote(String(this.about[key]))} was given for it. Leave that out, or correct the file.`;
    return new KernelError('bad-argument', message, { path });
  }
}
