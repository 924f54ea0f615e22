// Parses the XML form of CCSDS messages (CCSDS 505.0-B-3): an OEM or an OMM alone, or several inside an NDM.
import { quote } from '../../base/format';
import { asPart, type Job } from '../../base/job';
import type { ByteSource } from '../byte-source';
import { Catalogue } from './elements/catalogue';
import { elementSetOf } from './elements/omm';
import { numberOf } from './fields';
import { LineReader } from './lines';
import { endOemBlock, type Metadata, oemEpoch, requireOemVersion, startOemBlock } from './oem-block';
import type { Decoded } from './origin';
import type { Block } from './trajectory/block';
import { TrajectoryBuilder } from './trajectory/builder';
import type { DecodingContext, Entry } from './trajectory/description';
import { type XmlElement, xmlElements } from './xml';

const STATE_UNITS = new Map(Object.entries({ X: 'km', Y: 'km', Z: 'km', X_DOT: 'km/s', Y_DOT: 'km/s', Z_DOT: 'km/s' }));
/** Far more than any part of a message has. */
const MAX_FIELDS = 1000;

export function* decodeNdm(source: ByteSource, context: DecodingContext): Job<Decoded> {
  const lines = new LineReader(source);
  const builder = new TrajectoryBuilder(lines, context);
  const catalogue = new Catalogue(lines, builder, context);
  const reader = new NdmReader(lines, builder, catalogue);
  yield* asPart(reader.read(), 0, 0.8);
  if (!catalogue.isEmpty) yield* asPart(catalogue.addSegments(), 0.8, 0.9);
  else if (!reader.hasStates)
    throw lines.refusal(
      'unsupported',
      'starts CCSDS messages with no OEM or OMM segment. Ask for an ephemeris as an OEM.',
      1,
    );
  return yield* asPart(builder.finish(reader.hasStates ? 'CCSDS OEM' : 'CCSDS OMM'), 0.9, 1);
}

/** The message that an element is, or lies in. */
function messageOf(element: XmlElement): XmlElement {
  let message = element;
  while (message.parent && message.parent.name !== 'ndm') message = message.parent;
  return message;
}

class NdmReader {
  hasStates = false;
  /** Those of the part that is being read: metadata, a state, or an OMM's segment. */
  private fields: Metadata = new Map();
  private open?: { block: Block; metadata: Metadata };

  constructor(
    private readonly lines: LineReader,
    private readonly builder: TrajectoryBuilder,
    private readonly catalogue: Catalogue,
  ) {}

  *read(): Job<void> {
    const { lines, builder } = this;
    for (const element of xmlElements(lines)) {
      if (typeof element === 'number') {
        yield element;
        continue;
      }
      const message = messageOf(element);
      if (message.name === 'omm') this.endInOmm(element);
      else if (message.name === 'oem' && element.name === 'segment') {
        const { block, metadata } = this.openBlock(element);
        yield* endOemBlock(lines, builder, block, metadata);
        [this.open, this.hasStates] = [undefined, true];
      } else if (message.name === 'oem') this.endInOem(element, message);
      else if (element === message && /^(?!ndm)[a-z]{3}$/.test(element.name)) {
        const remark = `A CCSDS ${element.name.toUpperCase()} is passed over. Only an OEM or an OMM is read.`;
        builder.remarks.add('skipped', 'info', remark, element.line);
      }
    }
  }

  private endInOmm(element: XmlElement): void {
    if (element.name === 'segment') {
      const fields = this.takeFields();
      const textOf = (keyword: string): string => fields.get(keyword)?.value ?? '';
      this.catalogue.add(elementSetOf(this.lines, { line: element.line, textOf }));
    } else if (/^(metadata|meanElements|tleParameters)$/.test(element.parent?.name ?? '')) this.keep(element);
  }

  private endInOem(element: XmlElement, message: XmlElement): void {
    const { lines, builder } = this;
    const { name, value, line, parent, attributes } = element;
    if (name === 'COMMENT') builder.addComment(`COMMENT ${value.replace(/\s+/g, ' ')}`);
    else if (parent?.name === 'stateVector') {
      const unit = STATE_UNITS.get(name);
      if (unit && (attributes.units ?? unit).toLowerCase() !== unit) {
        const problem = `gives ${name} in ${quote(attributes.units)}, and an OEM has only ${unit}. Export it again in those.`;
        throw lines.refusal('corrupt', problem, line);
      }
      this.keep(element);
    } else if (name === 'stateVector') this.addState(element);
    else if (parent?.name === 'header' || parent?.name === 'metadata') {
      builder.addComment(`${name} = ${value}`);
      if (parent.name === 'metadata') this.keep(element);
    } else if (name === 'metadata') {
      if (this.open)
        throw lines.refusal('corrupt', 'starts second metadata in one segment. Give them their own.', line);
      requireOemVersion(lines, { value: message.attributes.version ?? '', line: message.line });
      const metadata = this.takeFields();
      this.open = { block: startOemBlock(lines, builder, metadata, line), metadata };
    }
  }

  private addState(vector: XmlElement): void {
    const { lines } = this;
    const { block } = this.openBlock(vector);
    const fields = this.takeFields();
    const field = (name: string): Entry => {
      const entry = fields.get(name);
      if (entry) return entry;
      throw lines.refusal('corrupt', `starts a stateVector that lacks ${name}. Add it.`, vector.line);
    };
    const numbers = Array.from(STATE_UNITS.keys(), (name) => {
      const { value, line } = field(name);
      const number = numberOf(value);
      if (Number.isFinite(number)) return number;
      throw lines.refusal('corrupt', `has ${quote(value)} for ${name}, where a number is due. Correct it.`, line);
    });
    block.add(oemEpoch(lines, block, field('EPOCH')), numbers, field('EPOCH').value, vector.line);
  }

  private openBlock({ name, line }: XmlElement): { block: Block; metadata: Metadata } {
    if (this.open) return this.open;
    throw this.lines.refusal('corrupt', `starts a ${name} that has no metadata. Add them.`, line);
  }

  private keep({ name, value, line }: XmlElement): void {
    const { fields, lines } = this;
    if (value === '' || name === 'COMMENT') return;
    const keyword = name.replace(/^USABLE_/, 'USEABLE_');
    if ((fields.get(keyword)?.value ?? value) !== value)
      throw lines.refusal('corrupt', `gives ${quote(keyword)} a second value. Remove one of the two.`, line);
    if (fields.size === MAX_FIELDS)
      throw lines.refusal('corrupt', 'has more fields in one place than any message has. Get a fresh copy.', line);
    fields.set(keyword, { value, line });
  }

  private takeFields(): Metadata {
    const { fields } = this;
    this.fields = new Map();
    return fields;
  }
}
