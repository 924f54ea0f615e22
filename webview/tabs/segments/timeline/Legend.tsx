import type { JSX } from 'preact';
import { useViewer } from '../../../shell/viewer';
import { fileColour, BarPart } from './Bar';
import { isGroup, predictedPart, type Row } from '../table/columns';

const MAX_FILES = 8;

function Key({
  mark,
  colour,
  text,
}: {
  mark?: 'masked' | 'gap' | 'predicted';
  colour?: string;
  text: string;
}): JSX.Element {
  const full = { span: [0, 1] as [number, number], window: [0, 1] as [number, number] };
  return (
    <span class="inline-field">
      <span class="legend-key">
        {mark !== 'gap' && <BarPart kind="covered" colour={colour ?? 'var(--series-0)'} {...full} />}
        {mark && <BarPart kind={mark} {...full} />}
      </span>
      {text}
    </span>
  );
}

/** Explains the colours and the marks that these rows use. */
export function Legend({ rows }: { rows: Row[] }): JSX.Element {
  const { overview } = useViewer();
  const files = [...new Set(rows.flatMap(({ bars }) => bars.map(({ file = 0 }) => file)))].sort((a, b) => a - b);
  const marked = rows.filter(({ marks }) => marks.length > 0);
  const isPredicted = rows.some(predictedPart);
  return (
    <>
      {files.length > 1 &&
        files.length <= MAX_FILES &&
        files.map((file) => <Key key={file} colour={fileColour(overview, file)} text={overview.files[file].name} />)}
      {marked.some((row) => !isGroup(row)) && <Key mark="masked" text="masked by later segments" />}
      {marked.some(isGroup) && <Key mark="gap" text="gap" />}
      {isPredicted && <Key mark="predicted" text="predicted" />}
      <span class="gesture-hint">
        Click a row to look inside. Drag over the bars to select a time; Ctrl+wheel zooms.
      </span>
    </>
  );
}
