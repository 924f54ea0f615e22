import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useCopy } from '../../common/forms/CopyMenu';
import { useFileChoice } from '../../common/forms/FileChoice';
import { useSize } from '../../common/use-size';
import { isShortcut, takeKey } from '../../shell/focus';
import type { ByteSelection } from '../../shell/view-state';
import { useViewer } from '../../shell/viewer';
import { GoTo } from './GoTo';
import { hexText } from './HexRow';
import { HexRows, WORD_BYTES } from './HexRows';
import { WordInspector } from './WordInspector';
import './hex.css';

/** The least width that holds two words on a row. */
const TWO_WORD_PIXELS = 620;
const FIRST_WORD: ByteSelection = { offset: 0, length: WORD_BYTES };

export function Hex(): JSX.Element {
  const { overview, view, perform } = useViewer();
  const { file, picker } = useFileChoice(({ size }) => size !== undefined);
  const { decoded, size: fileSize = 0 } = overview.files[file];
  const size = decoded?.size ?? fileSize;
  const selection = view.bytes ?? FIRST_WORD;
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useSize(frame);
  const rowBytes = width < TWO_WORD_PIXELS ? WORD_BYTES : 2 * WORD_BYTES;
  const { copy, status } = useCopy();

  /** The rows have no text to select, so Ctrl+C copies the selected bytes, unless other text is selected. */
  async function copyBytes(event: KeyboardEvent): Promise<void> {
    const isOfText = event.target instanceof HTMLInputElement || getSelection()?.isCollapsed === false;
    if (!isShortcut(event, 'c') || isOfText || !frame.current?.offsetParent) return;
    takeKey(event);
    const content = await perform('bytes', { file, ...selection });
    if (content) await copy(hexText([...content.bytes]));
  }
  useLayoutEffect(() => {
    document.addEventListener('keydown', copyBytes);
    return () => document.removeEventListener('keydown', copyBytes);
  });

  return (
    <>
      <div class="toolbar">
        {picker}
        <GoTo file={file} />
        {status}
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
