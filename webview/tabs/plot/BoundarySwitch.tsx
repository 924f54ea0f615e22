import type { JSX } from 'preact';
import { Checkbox } from '../../common/Fields';
import { useViewer } from '../../shell/viewer';

export function BoundarySwitch(): JSX.Element {
  const { place, go } = useViewer();
  return (
    <Checkbox value={place.plotBoundaries ?? false} onChange={(plotBoundaries) => go({ plotBoundaries })}>
      Segment boundaries
    </Checkbox>
  );
}
