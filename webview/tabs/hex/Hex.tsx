import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { useFileChoice } from '../../common/forms/FileChoice';
import { useSize } from '../../common/use-size';
import type { ByteSelection } from '../../shell/view-state';
import { useViewer } from '../../shell/viewer';
import { GoTo } from './GoTo';
import { HexRows, WORD_BYTES } from './HexRows';
import { WordInspector } from './WordInspector';
import './hex.css';

/** The least width that holds two words on a row. */
const TWO_WORD_PIXELS = 620;
const FIRST_WORD: ByteSelection = { offset: 0, length: WORD_BYTES };

export function Hex(): JSX.Element {
  const { overview, view } = useViewer();
  const { file, picker } = useFileChoice(({ size }) => size !== undefined);
  const { decoded, size: fileSize = 0 } = overview.files[file];
  const size = decoded?.size ?? fileSize;
  const selection = view.bytes ?? FIRST_WORD;
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useSize(frame);
  const rowBytes = width < TWO_WORD_PIXELS ? WORD_BYTES : 2 * WORD_BYTES;
  return (
    <>
      <div class="toolbar">
        {picker}
        <GoTo file={file} />
        {decoded && <span class="muted">These are the bytes of the binary kernel that the text stands for.</span>}
      </div>
      <div class="hex">
        <div ref={frame} class="hex-frame">
          {width > 0 && <HexRows key={rowBytes} file={file} size={size} rowBytes={rowBytes} selection={selection} />}
        </div>
        {size > 0 && <WordInspector file={file} selection={selection} />}
      </div>
    </>
  );
}
