import { useEffect, useRef, useState } from 'preact/hooks';

const DELAY_MILLISECONDS = 250;

export interface Hover {
  line: number;
  /** The row's box on the page. */
  box: DOMRect;
  x: number;
  /** The file whose bar is under the pointer. */
  file?: number;
}

/** Which row's hover is up. The first waits a moment; from one row to the next it follows at once. */
export function useHover(): { hover?: Hover; show(next: Hover, isAtOnce?: boolean): void; hide(): void } {
  const [hover, setHover] = useState<Hover>();
  const timer = useRef(0);
  useEffect(() => () => clearTimeout(timer.current), []);
  return {
    hover,
    show(next, isAtOnce = hover !== undefined) {
      clearTimeout(timer.current);
      if (isAtOnce) setHover(next);
      else timer.current = window.setTimeout(() => setHover(next), DELAY_MILLISECONDS);
    },
    hide() {
      clearTimeout(timer.current);
      setHover(undefined);
    },
  };
}
