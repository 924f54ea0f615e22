// Unwraps a reply from JPL Horizons, in text or in its API's JSON: a vector table, or an SPK in base64.
import { KernelError } from '../../../base/errors';
import { quote } from '../../../base/format';
import { asPart, type Job } from '../../../base/job';
import { type ByteSource, latin1, memorySource, shownName } from '../../byte-source';
import { LineReader } from '../lines';
import type { Decoded } from '../origin';
import { readJson, textChunks } from '../text';
import { TrajectoryBuilder } from '../trajectory/builder';
import type { DecodingContext } from '../trajectory/description';
import { VectorReader } from './vectors';

/** "DAF/SPK" in base64. */
const ENCODED_SPK = 'REFGL1NQS';
const BASE64_LINE = /^[A-Za-z\d+/=]+$/;

/** Nothing for a reply in text. */
function jsonFields(file: ByteSource): Record<string, unknown> | undefined {
  const [first] = textChunks(file);
  if (!first.text.trimStart().startsWith('{')) return undefined;
  return readJson(file, 'Ask Horizons for format=text.') as Record<string, unknown>;
}

function* spkOf(file: ByteSource, lines: LineReader): Job<Decoded> {
  const bytes = new Uint8Array(Math.ceil(0.75 * lines.source.size));
  let length = 0;
  // Four characters hold three bytes, wherever the lines break.
  let rest = '';
  const damaged = (): KernelError =>
    new KernelError(
      'corrupt',
      `${shownName(file.path)} has an SPK in base64 that is damaged. Send the request again.`,
      { path: file.path },
    );
  for (let text = lines.next()?.trim(); text !== undefined; text = lines.next()?.trim()) {
    if (lines.isPauseDue()) yield lines.progress;
    if (text === '' || (length === 0 && !text.startsWith(ENCODED_SPK))) continue;
    const all = rest + text;
    const whole = all.length - (all.length % 4);
    if (!BASE64_LINE.test(all) || /=[^=]|===/.test(all)) throw damaged();
    const decoded = atob(all.slice(0, whole));
    for (let i = 0; i < decoded.length; i++) bytes[length++] = decoded.charCodeAt(i);
    rest = all.slice(whole);
  }
  if (latin1(bytes.subarray(0, 7)) !== 'DAF/SPK') throw damaged();
  return { binary: memorySource(file.path, bytes.subarray(0, length)), objects: [], remarks: [] };
}

const linesOf = ({ path }: ByteSource, text: string): LineReader =>
  new LineReader(memorySource(path, new TextEncoder().encode(text)));

/** JSON may have the whole SPK on one line, which is longer than a line may be. */
const inLines = (base64: string): string => base64.replace(/[^\n]{4096}/g, '$&\n');

export function decodeHorizonsSpk(file: ByteSource): Job<Decoded> {
  const spk = jsonFields(file)?.spk;
  return spkOf(file, typeof spk === 'string' ? linesOf(file, inLines(spk)) : new LineReader(file));
}

export function* decodeHorizons(file: ByteSource, context: DecodingContext): Job<Decoded> {
  const { spk, result, error } = jsonFields(file) ?? {};
  if (typeof spk === 'string') return yield* spkOf(file, linesOf(file, inLines(spk)));
  if (typeof error === 'string') {
    const message = `${shownName(file.path)} is a reply in which Horizons says ${quote(error.trim())}. Correct the request, and send it again.`;
    throw new KernelError('not-a-kernel', message, { path: file.path });
  }
  const lines = new LineReader(file);
  const builder = new TrajectoryBuilder(lines, context);
  const reader = new VectorReader(typeof result === 'string' ? linesOf(file, result) : lines, builder);
  yield* asPart(reader.read(), 0, 0.9);
  return yield* asPart(builder.finish('Horizons table'), 0.9, 1);
}
