import type { JSX } from 'preact';
import { Checkbox } from '../../common/forms/Fields';
import { useViewer } from '../../shell/viewer';

export function BoundarySwitch(): JSX.Element {
  const { view, go } = useViewer();
  return (
    <Checkbox value={view.plotBoundaries ?? false} onChange={(plotBoundaries) => go({ plotBoundaries })}>
      Segment boundaries
    </Checkbox>
  );
}
