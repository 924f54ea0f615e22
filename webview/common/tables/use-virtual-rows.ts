import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../../../src/core/base/numbers';
import { useViewer } from '../../shell/viewer';
import { useSize } from '../use-size';

/** Below every browser's limit on an element's height, at any zoom. */
const MAX_PIXELS = 4_000_000;
const SPARE_ROWS = 6;

interface Options {
  /** The name under which its scroll position is stored. */
  list: string;
  /** Absent until known. */
  count?: number;
  rowHeight: number;
  /** The height of a sticky heading inside the scrolled element. */
  headingHeight?: number;
  /** The position is stored in these units, and so outlasts a change of what a row holds. */
  unitsInRow?: number;
}

export interface VirtualRows {
  /** Goes on the element that scrolls. */
  ref: RefObject<HTMLDivElement>;
  width: number;
  count: number;
  /** The rows to draw. */
  indexes: number[];
  /** The first row in view, and how many fit. */
  top: number;
  fitting: number;
  /** Of the element that holds the rows, and of the first of them within it. */
  height: number;
  offset: number;
  /** ScrollBox as little as shows a row; from far away, so that it has rows around it. */
  reveal(index: number): void;
}

/**
 * Draws only the rows in view. Where all of them would be higher than a browser allows, the scroll bar is scaled, and
 * the wheel and `reveal` still move by exact rows.
 */
export function useVirtualRows({ list, count, rowHeight, headingHeight = 0, unitsInRow = 1 }: Options): VirtualRows {
  const { scrollOf, saveScroll } = useViewer();
  const ref = useRef<HTMLDivElement>(null);
  const size = useSize(ref);
  const [, redraw] = useState({});
  const at = useRef({ top: scrollOf(list) / unitsInRow, pixels: 0 }).current;

  const rows = count ?? 0;
  const viewHeight = Math.max(rowHeight, size.height - headingHeight);
  const fitting = viewHeight / rowHeight;
  const height = Math.min(rows * rowHeight, MAX_PIXELS);
  const lastTop = Math.max(0, rows - fitting);
  const lastPixels = Math.max(1, height - viewHeight);
  const isScaled = height === MAX_PIXELS;
  const isReady = count !== undefined && size.height > 0;

  function recordPosition(top: number, pixels: number): void {
    Object.assign(at, { top, pixels });
    saveScroll(list, top * unitsInRow);
    redraw({});
  }

  function moveTo(wanted: number): void {
    const element = ref.current;
    if (!element || !isReady) return void (at.top = Math.max(0, wanted));
    const top = clamp(wanted, 0, lastTop);
    element.scrollTop = lastTop > 0 ? (top / lastTop) * lastPixels : 0;
    recordPosition(top, element.scrollTop);
  }

  useLayoutEffect(() => {
    const element = ref.current;
    if (!element || !isReady) return undefined;
    moveTo(at.top);
    const onScroll = (): void => {
      const pixels = element.scrollTop;
      if (pixels === at.pixels || element.clientHeight === 0) return;
      recordPosition(pixels >= lastPixels - 1 ? lastTop : (pixels / lastPixels) * lastTop, pixels);
    };
    const onWheel = (event: WheelEvent): void => {
      if (event.defaultPrevented || event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      moveTo(at.top + event.deltaY * [1 / rowHeight, 1, fitting][event.deltaMode]);
    };
    element.addEventListener('scroll', onScroll);
    if (isScaled) element.addEventListener('wheel', onWheel, { passive: false });
    return () => {
      element.removeEventListener('scroll', onScroll);
      element.removeEventListener('wheel', onWheel);
    };
  }, [count, viewHeight, isReady]);

  const top = isReady ? Math.min(at.top, lastTop) : at.top;
  const first = Math.max(0, Math.floor(top) - SPARE_ROWS);
  const end = Math.min(rows, Math.ceil(top + fitting) + SPARE_ROWS);
  return {
    ref,
    width: size.width,
    count: rows,
    indexes: Array.from({ length: Math.max(0, end - first) }, (_, i) => first + i),
    top,
    fitting,
    height,
    offset: isScaled ? at.pixels + (first - top) * rowHeight : first * rowHeight,
    reveal(index) {
      const isFar = index < at.top - fitting || index > at.top + 2 * fitting;
      if (isFar) moveTo(index - Math.floor(fitting / 3));
      else if (index < at.top) moveTo(index);
      else if (index + 1 > at.top + fitting) moveTo(index + 1 - fitting);
    },
  };
}

/** A run of rows to ask for that holds those in view, and changes only now and then while scrolling. */
export function rowsToRequest({ top, fitting }: VirtualRows): { first: number; count: number } {
  const step = 32;
  return {
    first: Math.max(0, Math.floor(top / step) - 1) * step,
    count: (Math.ceil(Math.max(fitting, 40) / step) + 3) * step,
  };
}
