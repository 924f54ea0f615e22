// The metadata of an OEM's block, which its keyword form and its XML form share (CCSDS 502.0-B-3, section 5.2.3).
import { quote } from '../../base/format';
import type { Job } from '../../base/job';
import { readCcsdsEpoch } from './fields';
import type { LineReader } from './lines';
import type { Block } from './trajectory/block';
import type { TrajectoryBuilder } from './trajectory/builder';
import type { Entry } from './trajectory/description';

const METADATA_KEYWORDS = new Set(
  `OBJECT_NAME OBJECT_ID CENTER_NAME REF_FRAME REF_FRAME_EPOCH TIME_SYSTEM START_TIME USEABLE_START_TIME
   USEABLE_STOP_TIME STOP_TIME INTERPOLATION INTERPOLATION_DEGREE`.split(/\s+/),
);

export type Metadata = Map<string, Entry>;

export function requireOemVersion(lines: LineReader, version: Entry | undefined): void {
  if (/^[123](\.\d+)?$/.test(version?.value ?? '')) return;
  const problem = `has the OEM version ${quote(version?.value ?? '')}. Versions 1 to 3 are read.`;
  throw lines.refusal('unsupported', problem, version?.line ?? 1);
}

/** `line` is where the metadata start. */
export function startOemBlock(lines: LineReader, builder: TrajectoryBuilder, metadata: Metadata, line: number): Block {
  for (const [keyword, entry] of metadata) {
    if (METADATA_KEYWORDS.has(keyword)) continue;
    const message = `${quote(keyword)} is no keyword of an OEM's metadata, and is passed over. Check its spelling.`;
    builder.remarks.add('oem-keyword', 'warning', message, entry.line);
  }
  const required = (keyword: string): Entry => {
    const entry = metadata.get(keyword);
    if (entry) return entry;
    throw lines.refusal('corrupt', `starts metadata that lack ${keyword}. Add it.`, line);
  };
  return builder.startBlock({
    line,
    name: metadata.get('OBJECT_NAME'),
    designator: metadata.get('OBJECT_ID'),
    center: required('CENTER_NAME'),
    frame: required('REF_FRAME'),
    frameEpoch: metadata.get('REF_FRAME_EPOCH'),
    timeScale: required('TIME_SYSTEM'),
    method: metadata.get('INTERPOLATION'),
    degree: metadata.get('INTERPOLATION_DEGREE'),
    units: { position: 1, velocity: 1 },
  });
}

export function endOemBlock(
  lines: LineReader,
  builder: TrajectoryBuilder,
  block: Block,
  metadata: Metadata,
): Job<void> {
  const bound = (keyword: string): number | undefined => {
    const entry = metadata.get(keyword);
    return entry && oemEpoch(lines, block, entry);
  };
  const [useableStart, useableStop] = [bound('USEABLE_START_TIME'), bound('USEABLE_STOP_TIME')];
  const [start, stop] = [useableStart ?? bound('START_TIME'), useableStop ?? bound('STOP_TIME')];
  return builder.endBlock(block, { start, stop, useableStart, useableStop });
}

/** The ET of an epoch in the block's time scale. */
export function oemEpoch(lines: LineReader, block: Block, { value, line }: Entry): number {
  const time = readCcsdsEpoch(value);
  const et = time && block.etOf(...time);
  if (et !== undefined) return et;
  const problem = `has ${quote(value)} where a ${block.meaning.scale} epoch such as 2026-01-31T12:00:00 or 2026-031T12:00:00 is due. Correct the line.`;
  throw lines.refusal('corrupt', problem, line);
}
