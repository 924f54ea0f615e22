import type { JSX } from 'preact';
import { ErrorNotice } from '../../common/feedback/Notice';
import { Progress } from '../../common/feedback/Progress';
import { Saving } from '../../common/feedback/Saving';
import { Select } from '../../common/forms/Fields';
import { useFileChoice } from '../../common/forms/FileChoice';
import { Switch } from '../../common/forms/Switch';
import { Link } from '../../common/Link';
import { useAction } from '../../host/use-action';
import { useRequest } from '../../host/use-request';
import { useStored } from '../../shell/use-stored';
import { useViewer } from '../../shell/viewer';
import { useFindings } from '../health/use-health';
import { ShapeSegmentTable } from './ShapeSegments';
import { ShapeView } from './ShapeView';
import './shape.css';

const LOOKS = ['Shaded', 'By radius'] as const;
/** Where the Segments tab is taken by other kernels, a DSK's segments are listed here. */
const PARTS = [...LOOKS, 'Segments'] as const;

function Picture({ file, surface, isColoured }: { file: number; surface: number; isColoured: boolean }): JSX.Element {
  const { data, refusal, isPending, progress } = useRequest('shapePicture', { file, surface });
  const damage = useFindings().latest?.findings.find(({ severity }) => severity === 'error');
  if (isPending) return <Progress label="Reading the plates" fraction={progress} />;
  // That one is already shown above the tabs.
  if (refusal && refusal.message === damage?.message) return <p class="muted">The shape cannot be drawn.</p>;
  if (!data) return <ErrorNotice refusal={refusal} />;
  return (
    <>
      <ShapeView surface={{ file, surface }} picture={data} isColoured={isColoured} />
      {data.notes.length > 0 && <p class="muted shape-notes">{data.notes.join(' ')}</p>}
    </>
  );
}

export function Shape(): JSX.Element {
  const { overview } = useViewer();
  const { file, picker } = useFileChoice(({ isShape }) => isShape);
  const surfaces = useRequest('shapeSurfaces', { file }).data ?? [];
  const { path, size } = overview.files[file];
  const [surface, setSurface] = useStored('shape.surface', 0, [path, size]);
  const parts: readonly (typeof PARTS)[number][] = overview.holds.segments ? PARTS : LOOKS;
  const [stored, setPart] = useStored<(typeof PARTS)[number]>('shape.look', 'Shaded');
  const part = parts.includes(stored) ? stored : 'Shaded';
  const saving = useAction('saveObj', file);
  return (
    <div class="page shape">
      <div class="toolbar">
        {picker}
        {surfaces.length > 1 && part !== 'Segments' && (
          <Select
            label="Surface"
            value={String(surface)}
            options={surfaces.map((name, i) => [String(i), name])}
            onChange={(value) => setSurface(Number(value))}
          />
        )}
        <Switch label="Show" value={part} options={parts} onChange={setPart} />
        <span class="spread" />
        <Link onClick={() => saving.run({ file })}>Save as OBJ…</Link>
      </div>
      <Saving label="Saving" action={saving} done={saving.data && `Wrote ${saving.data}, in km.`} />
      {part === 'Segments' ? (
        <ShapeSegmentTable key={file} file={file} />
      ) : (
        <Picture key={`${file} ${surface}`} file={file} surface={surface} isColoured={part === 'By radius'} />
      )}
    </div>
  );
}
