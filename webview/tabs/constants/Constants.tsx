import type { JSX } from 'preact';
import { Switch } from '../../common/forms/Switch';
import { useViewer } from '../../shell/viewer';
import { Bodies } from './Bodies';
import { Variables } from './Variables';

const PARTS = ['Bodies', 'Variables'] as const;

/** What the text kernels hold: each body's size, mass and rotation, or all the variables as they are. */
export function Constants(): JSX.Element {
  const { overview, view, go } = useViewer();
  const { bodyConstants, variables } = overview.holds;
  if (!variables) {
    return <p class="page muted">The set has no text kernel with constants. Add a text PCK (.tpc) for radii and GM.</p>;
  }
  if (!bodyConstants) return <Variables />;
  const part = view.constants ?? 'Bodies';
  const Part = part === 'Bodies' ? Bodies : Variables;
  return (
    <Part>
      <Switch label="Constants" value={part} options={PARTS} onChange={(constants) => go({ constants })} />
    </Part>
  );
}
