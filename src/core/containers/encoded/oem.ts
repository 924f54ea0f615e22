// A CCSDS Orbit Ephemeris Message in its keyword form (CCSDS 502.0-B-3, section 5), as an SPK. Each block of states
// becomes one segment of type 9 or 13.
import { countOf, quote } from '../../base/format';
import type { Interval } from '../../base/intervals';
import { asPart, type Job } from '../../base/job';
import { formatDuration } from '../../time/duration';
import type { TimeScale } from '../../time/scales';
import { type ByteSource, fileName } from '../byte-source';
import { FILE_RECORD_FIELDS } from '../daf/file-record';
import { SUMMARY_BYTES } from '../daf/summaries';
import { storable } from '../daf/writer';
import { Contents } from './contents';
import { LineReader } from './lines';
import { type Entry, METADATA_KEYWORDS, MetadataReader, type OemContext, type OemObject } from './oem-metadata';
import { type Decoded, Remarks } from './origin';
import { StateList } from './state-list';

const KEYWORD = /^([A-Z][A-Z\d_]*)\s*=\s*(.*)$/is;
const COMMENT = /^COMMENT(\s|$)/i;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ED][+-]?\d+)?$/i;
/** A block's stated bounds may be rounded more coarsely than its epochs. */
const ROUNDING_SECONDS = 1;

type Metadata = Map<string, Entry>;

export function* decodeOem(source: ByteSource, context: OemContext): Job<Decoded> {
  const reader = new OemReader(new LineReader(source), context);
  yield* asPart(reader.read(), 0, 0.9);
  const internalName = storable(fileName(source.path)).slice(0, FILE_RECORD_FIELDS.internalName.length);
  const binary = yield* asPart(reader.contents.toBinary({ kind: 'SPK', internalName }), 0.9, 1);
  return { binary, objects: [...reader.objects.values()], remarks: reader.remarks.list };
}

class OemReader {
  readonly contents: Contents;
  readonly remarks = new Remarks();
  readonly objects = new Map<string, OemObject>();
  private readonly meaning: MetadataReader;
  /** The line being read, trimmed; nothing at the end of the file. */
  private text: string | undefined;

  constructor(
    private readonly lines: LineReader,
    context: OemContext,
  ) {
    this.contents = new Contents(lines);
    this.meaning = new MetadataReader(lines, this.remarks, context);
  }

  *read(): Job<void> {
    const { lines } = this;
    const version = (yield* this.keywordsUntil('META_START')).get('CCSDS_OEM_VERS');
    if (!/^[123](\.\d+)?$/.test(version?.value ?? '')) {
      const problem = `has the OEM version ${quote(version?.value ?? '')}. Versions 1 to 3 are read.`;
      throw lines.refusal('unsupported', problem, version?.line ?? 1);
    }
    while (this.text !== undefined) yield* this.block();
  }

  /** Moves to the next line that is neither blank nor a comment. */
  private *advance(): Job<void> {
    const { lines } = this;
    for (;;) {
      if (lines.isPauseDue()) yield lines.progress;
      this.text = lines.next()?.trim();
      if (this.text === undefined) return;
      if (COMMENT.test(this.text)) this.contents.addComment(storable(this.text.replaceAll('\t', ' ')));
      else if (this.text !== '') return;
    }
  }

  private isAt(marker: string): boolean {
    return this.text?.length === marker.length && this.text.toUpperCase() === marker;
  }

  private *keywordsUntil(marker: string): Job<Metadata> {
    const { lines } = this;
    const entries: Metadata = new Map();
    for (yield* this.advance(); !this.isAt(marker); yield* this.advance()) {
      if (this.text === undefined || lines.isUnended) throw this.cutShort(marker);
      const match = KEYWORD.exec(this.text);
      if (!match)
        throw lines.refusal(
          'corrupt',
          `has ${quote(this.text)} where KEYWORD = value or ${marker} is due. Correct it.`,
        );
      const [keyword, value] = [match[1].toUpperCase().replace(/^USABLE_/, 'USEABLE_'), match[2]];
      if (entries.has(keyword) && entries.get(keyword)?.value !== value)
        throw lines.refusal('corrupt', `gives ${keyword.slice(0, 40)} a second value. Remove one of the two.`);
      if (value !== '') entries.set(keyword, { value, line: lines.number });
      this.contents.addComment(storable(`${keyword} = ${value}`));
    }
    return entries;
  }

  /** From a META_START to the next, or to the end. */
  private *block(): Job<void> {
    const { lines, meaning } = this;
    const line = lines.number;
    this.contents.addComment('');
    const metadata = yield* this.keywordsUntil('META_STOP');
    for (const [keyword, entry] of metadata) {
      if (METADATA_KEYWORDS.has(keyword)) continue;
      const message = `${quote(keyword)} is no keyword of an OEM's metadata, and is passed over. Check its spelling.`;
      this.remarks.add('oem-keyword', 'warning', message, entry.line);
    }
    const required = (keyword: string): Entry => {
      const entry = metadata.get(keyword);
      if (entry) return entry;
      throw lines.refusal('corrupt', `starts metadata that lack ${keyword}. Add it.`, line);
    };
    const object = this.objectOf(metadata, line);
    const center = meaning.center(required('CENTER_NAME'));
    if (center === object.id) {
      const problem = `makes the body ${center} its own centre. Correct the centre, or give the object another ID.`;
      throw lines.refusal('corrupt', problem, required('CENTER_NAME').line);
    }
    const frame = meaning.frame(required('REF_FRAME'), metadata.get('REF_FRAME_EPOCH'));
    const scale = meaning.timeScale(required('TIME_SYSTEM'));
    const stated = meaning.interpolation(metadata.get('INTERPOLATION'), metadata.get('INTERPOLATION_DEGREE'), line);

    const states = yield* this.states(scale, metadata.get('STOP_TIME'));
    if (states.count === 0) {
      throw this.text === undefined
        ? this.cutShort("the block's states")
        : lines.refusal('corrupt', 'starts a block that has no states. Remove it, or add them.', line);
    }
    // CSPICE refuses a window that is larger than its segment.
    const window = Math.min(stated.window, states.count);
    if (window < stated.window) {
      const message = `A block has ${countOf(states.count, 'state')}, and its interpolation needs ${stated.window}. A lower degree is used, which is less accurate between the file's epochs.`;
      this.remarks.add('oem-interpolation', 'warning', message, line);
    }
    const [start, stop] = this.coverage(metadata, scale, states.span, line);
    const name = storable(object.name).slice(0, SUMMARY_BYTES);
    const summary = { name, start, stop, body: object.id, center, frame, type: stated.type, hasRates: 0 };
    this.contents.addSegment(summary, states.segmentWords(window));
  }

  private objectOf(metadata: Metadata, line: number): OemObject {
    const [name, designator] = [metadata.get('OBJECT_NAME'), metadata.get('OBJECT_ID')];
    const key = `${name?.value}\n${designator?.value}`.toUpperCase();
    const object = this.objects.get(key) ?? this.meaning.object(name, designator, line);
    this.objects.set(key, object);
    return object;
  }

  private *states(scale: TimeScale, statedStop: Entry | undefined): Job<StateList> {
    const { lines } = this;
    const states = new StateList();
    for (yield* this.advance(); this.text !== undefined && !this.isAt('META_START'); yield* this.advance()) {
      if (this.isAt('COVARIANCE_START')) yield* this.skipCovariances();
      // Not in the standard for an OEM, but other messages have them, and some writers follow those.
      else if (!this.isAt('DATA_START') && !this.isAt('DATA_STOP')) this.addState(states, this.text, scale);
      // A last number that was cut is still a number.
      if (lines.isUnended && /^\d/.test(this.text ?? '') && statedStop) {
        const stop = this.meaning.epoch(statedStop.value, scale, statedStop.line);
        if (states.span[1] < stop - ROUNDING_SECONDS) throw this.cutShort(`its STOP_TIME, ${statedStop.value}`);
      }
    }
    return states;
  }

  private addState(states: StateList, text: string, scale: TimeScale): void {
    const { lines } = this;
    const [epoch, ...fields] = text.split(/\s+/, 11);
    const numbers = fields.map((field) => (NUMBER.test(field) ? Number(field.replace(/d/i, 'e')) : NaN));
    if ((numbers.length !== 6 && numbers.length !== 9) || !numbers.every(Number.isFinite)) {
      if (lines.isUnended) throw this.cutShort('the end of a state');
      const problem = `has ${quote(text)} where an epoch and 6 numbers, or 9 with accelerations, are due. Correct the line.`;
      throw lines.refusal('corrupt', problem);
    }
    const et = this.meaning.epoch(epoch, scale, lines.number);
    if (states.count === 0 || et > states.span[1]) return states.add(et, numbers);
    if (states.endsWith(et, numbers)) return;
    const problem =
      et === states.span[1]
        ? `gives a second state for ${epoch}. At a manoeuvre, start a new block with its own metadata.`
        : `has the epoch ${epoch}, before that of the line above. Put the states in order of time.`;
    throw lines.refusal('corrupt', problem);
  }

  private *skipCovariances(): Job<void> {
    for (; !this.isAt('COVARIANCE_STOP'); yield* this.advance()) {
      if (this.text === undefined) throw this.cutShort('COVARIANCE_STOP');
      if (this.isAt('META_START'))
        throw this.lines.refusal('corrupt', 'comes before COVARIANCE_STOP. Add that above it.');
    }
  }

  /** The useable span, as far as the states reach: they are never extrapolated. */
  private coverage(metadata: Metadata, scale: TimeScale, held: Interval, line: number): Interval {
    const etOf = (keyword: string): number | undefined => {
      const entry = metadata.get(keyword);
      return entry && this.meaning.epoch(entry.value, scale, entry.line);
    };
    const [from, to] = [etOf('USEABLE_START_TIME'), etOf('USEABLE_STOP_TIME')];
    const span: Interval = [Math.max(held[0], from ?? -Infinity), Math.min(held[1], to ?? Infinity)];
    if (span[0] > span[1])
      throw this.lines.refusal(
        'corrupt',
        'starts a block that has no states in its useable span. Correct that span.',
        line,
      );
    const early = held[0] - (from ?? etOf('START_TIME') ?? held[0]);
    const late = (to ?? etOf('STOP_TIME') ?? held[1]) - held[1];
    if (Math.max(early, late) > ROUNDING_SECONDS) {
      const how = late > early ? `stop ${formatDuration(late)} before` : `start ${formatDuration(early)} after`;
      const message = `A block's states ${how} the time that its metadata give. Only the time that they span is covered; check that the file is whole.`;
      this.remarks.add('coverage-overclaim', 'warning', message, line);
    }
    return span;
  }

  private cutShort(due: string): Error {
    return this.lines.refusal('truncated', `is its last: the file is cut short before ${due}. Get a whole copy.`);
  }
}
