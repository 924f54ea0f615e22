import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { clamp } from '../../../src/core/base/numbers';
import { ErrorNotice } from '../../common/feedback/Notice';
import { rowsToRequest, useVirtualRows } from '../../common/tables/use-virtual-rows';
import { useRequest } from '../../host/use-request';
import type { ByteSelection } from '../../shell/view-state';
import { useViewer } from '../../shell/viewer';
import { HexRow } from './HexRow';

export const WORD_BYTES = 8;
const ROW_HEIGHT = 20;

interface Props {
  file: number;
  size: number;
  rowBytes: number;
  selection: ByteSelection;
}

export function HexRows({ file, size, rowBytes, selection }: Props): JSX.Element {
  const { go, scrollOf, saveScroll } = useViewer();
  const rows = useVirtualRows({
    list: 'hex',
    count: Math.ceil(size / rowBytes),
    rowHeight: ROW_HEIGHT,
    unitsInRow: rowBytes,
  });
  const block = rowsToRequest(rows);
  const page = useRequest('bytes', { file, offset: block.first * rowBytes, length: block.count * rowBytes });

  const hasShown = useRef(false);
  // A view that is restored, or laid out again, keeps its scroll position wherever its selection is.
  useLayoutEffect(() => {
    if (rows.width === 0) return;
    const isRestored = !hasShown.current && scrollOf('hex selection') === selection.offset;
    if (!isRestored) rows.reveal(Math.floor(selection.offset / rowBytes));
    hasShown.current = true;
    saveScroll('hex selection', selection.offset);
  }, [selection, file, rows.width > 0]);

  function selectWord(offset: number): void {
    const inside = clamp(offset, 0, size - 1);
    go({ file, bytes: { offset: inside - (inside % WORD_BYTES), length: WORD_BYTES } });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const screen = Math.floor(rows.fitting) * rowBytes;
    const steps = { ArrowRight: WORD_BYTES, ArrowLeft: -WORD_BYTES, ArrowDown: rowBytes, ArrowUp: -rowBytes };
    const step = { ...steps, PageDown: screen, PageUp: -screen, Home: -size, End: size }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    selectWord(selection.offset + step);
  }

  function onClick({ target }: MouseEvent): void {
    const offset = (target as HTMLElement).dataset.offset;
    if (offset === undefined) return;
    getSelection()?.removeAllRanges();
    selectWord(Number(offset));
  }

  const content = page.asked?.file === file ? page.data : undefined;
  const digits = Math.max(8, size.toString(16).length);
  return (
    <>
      <ErrorNotice refusal={page.refusal} />
      <div
        ref={rows.ref}
        class="hex-rows"
        role="application"
        aria-label="Bytes. The arrow keys select a word."
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={onClick}
      >
        <div class="virtual-space" style={{ height: `${rows.height}px`, '--row-height': `${ROW_HEIGHT}px` }}>
          <div style={{ transform: `translateY(${rows.offset}px)` }}>
            {rows.indexes.map((index) => (
              <HexRow
                key={index}
                offset={index * rowBytes}
                length={rowBytes}
                digits={digits}
                content={content}
                selection={selection}
                isFirst={index === Math.ceil(rows.top - 0.2)}
              />
            ))}
          </div>
        </div>
      </div>
    </>
  );
}
