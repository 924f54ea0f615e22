import type { JSX, RefObject } from 'preact';
import { useEffect } from 'preact/hooks';
import type { MenuItem } from '../../common/forms/Menu';
import { Icon } from '../../common/Icon';
import { useAction } from '../../host/use-action';
import { useViewer } from '../../shell/viewer';
import { colourOf, dashOf, readTheme } from './use-theme';

const MARGIN = 16;
const TITLE_PIXELS = 30;

/** The canvases and the legends in an element, placed as they are on the page, under a title. */
function compose(title: string, element: HTMLElement): HTMLCanvasElement {
  const theme = readTheme();
  const parts = [...element.querySelectorAll<HTMLElement>('canvas, [data-series], [data-mark]')].map((part) => ({
    part,
    box: part.getBoundingClientRect(),
  }));
  const edge = (side: 'left' | 'top' | 'right' | 'bottom'): number[] => parts.map(({ box }) => box[side]);
  const [left, top] = [Math.min(...edge('left')) - MARGIN, Math.min(...edge('top')) - MARGIN - TITLE_PIXELS];
  const [width, height] = [Math.max(...edge('right')) + MARGIN - left, Math.max(...edge('bottom')) + MARGIN - top];
  const canvas = Object.assign(document.createElement('canvas'), {
    width: width * devicePixelRatio,
    height: height * devicePixelRatio,
  });
  const context = canvas.getContext('2d');
  if (!context) return canvas;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.fillStyle = theme.surface;
  context.fillRect(0, 0, width, height);
  Object.assign(context, {
    fillStyle: theme.text,
    textBaseline: 'middle',
    font: `600 14px ${theme.font}`,
  });
  context.fillText(title, MARGIN, MARGIN + 8, width - 2 * MARGIN);
  context.font = `12px ${theme.font}`;
  for (const { part, box } of parts) {
    const [x, y] = [box.left - left, box.top - top];
    if (part instanceof HTMLCanvasElement) {
      context.drawImage(part, x, y, box.width, box.height);
      continue;
    }
    const index = Number(part.dataset.series);
    const mark = part.querySelector('.mark-key');
    context.strokeStyle = mark ? getComputedStyle(mark).backgroundColor : colourOf(theme, index);
    context.lineWidth = mark ? mark.clientHeight : 2;
    context.setLineDash(mark ? [] : dashOf(index));
    context.stroke(new Path2D(`M${x} ${y + box.height / 2}h${mark?.clientWidth ?? 22}`));
    context.fillText(part.textContent?.trim() ?? '', x + (mark?.clientWidth ?? 22) + 5, y + box.height / 2);
  }
  return canvas;
}

/** The Save menu's item for the figures in an element, and one word on how that went. */
export function useSavePicture(title: string, within: RefObject<HTMLElement>): { item: MenuItem; status: JSX.Element } {
  const { overview, view } = useViewer();
  const saving = useAction('savePicture', [title, view]);
  // A drag or a zoom changes the picture without changing the view.
  useEffect(() => {
    const figures = within.current;
    const gestures = ['pointerup', 'wheel', 'keydown'];
    for (const name of gestures) figures?.addEventListener(name, saving.clear, { capture: true, passive: true });
    return () => gestures.forEach((name) => figures?.removeEventListener(name, saving.clear, true));
  }, [saving.data]);

  async function save(): Promise<void> {
    if (!within.current?.querySelector('canvas')) return;
    const canvas = compose(title, within.current);
    if (!overview.hasEditor)
      return Object.assign(document.createElement('a'), { href: canvas.toDataURL(), download: 'plot.png' }).click();
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (blob) await saving.run({ png: new Uint8Array(await blob.arrayBuffer()) });
  }

  const status = (
    <span role="status" class="breaks" title={saving.data}>
      {(saving.data ?? saving.refusal) && <Icon name={saving.data ? 'done' : 'error'} />}{' '}
      {saving.data ? 'Saved' : saving.refusal?.message}
    </span>
  );
  return { item: { label: 'Picture as PNG…', run: save }, status };
}
