import { Component, type JSX } from 'preact';
import type { Result } from '../../../src/viewer/protocol';
import type { ByteSelection } from '../../shell/view-state';

interface Props {
  offset: number;
  length: number;
  /** How many digits the offset is shown with. */
  digits: number;
  content?: Result<'bytes'>;
  selection: ByteSelection;
  /** The first row in view names its region, wherever that starts. */
  isFirst: boolean;
}

const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, '0');
export const hexText = (bytes: number[]): string => bytes.map((byte) => hex(byte, 2)).join(' ');
const character = (byte: number): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·');

/** A run of bytes within one word that are all selected, or all not. */
interface Run {
  offset: number;
  bytes: number[];
  style: string;
}

function runsOf({ offset, length, content, selection }: Props): Run[] {
  if (!content || offset < content.offset) return [];
  const runs: Run[] = [];
  content.bytes.subarray(offset - content.offset, offset - content.offset + length).forEach((byte, i) => {
    const at = offset + i;
    const area = content.areas.find(({ end }) => at < end);
    const isSelected = at >= selection.offset && at < selection.offset + selection.length;
    const style = `${area ? `area-${area.kind}` : ''} ${area?.isOdd ? 'odd' : ''} ${isSelected ? 'selected' : ''}`;
    const last = runs.at(-1);
    if (last?.style === style && at % 8 !== 0) last.bytes.push(byte);
    else runs.push({ offset: at, bytes: [byte], style });
  });
  return runs;
}

/** A class, so that scrolling draws only the rows that come into view. */
export class HexRow extends Component<Props> {
  override shouldComponentUpdate(next: Props): boolean {
    return (Object.keys(next) as (keyof Props)[]).some((key) => next[key] !== this.props[key]);
  }

  render(): JSX.Element {
    const { offset, length, digits, content, isFirst } = this.props;
    const runs = runsOf(this.props);
    const isNamed = ({ start, end }: { start: number; end: number }): boolean =>
      start < offset + length && (isFirst ? end > offset : start >= offset);
    const spans = (write: (bytes: number[]) => string): JSX.Element[] =>
      runs.map((run) => (
        <span key={run.offset} class={`${run.style} ${run.offset % 8 === 0 ? 'word' : ''}`} data-offset={run.offset}>
          {write(run.bytes)}
        </span>
      ));
    return (
      <div class="hex-row" style={{ '--words': length / 8 }}>
        <span class="muted">{hex(offset, digits)}</span>
        <span class="hex-bytes">{spans(hexText)}</span>
        <span class="hex-text">{spans((bytes) => bytes.map(character).join(''))}</span>
        <span class="hex-region">
          <bdi>
            {content?.areas
              .filter(isNamed)
              .map(({ name }) => name)
              .join('; ')}
          </bdi>
        </span>
      </div>
    );
  }
}
