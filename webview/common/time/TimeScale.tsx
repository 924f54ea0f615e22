import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { DisplayScale } from '../../../src/core/time/format';
import { useViewer, ViewerContext } from '../../shell/viewer';

/** What is inside shows its times in the scale that was last typed or switched to. Until then, the setting holds. */
export function InChosenScale({ children }: { children: ComponentChildren }): JSX.Element {
  const viewer = useViewer();
  const { overview: given, view } = viewer;
  const timeScale = view.timeScale ?? given.settings.timeScale;
  const overview = useMemo(() => ({ ...given, settings: { ...given.settings, timeScale } }), [given, timeScale]);
  const inScale = useMemo(() => ({ ...viewer, overview }), [viewer, overview]);
  return <ViewerContext.Provider value={inScale}>{children}</ViewerContext.Provider>;
}

export function ScaleSwitch(): JSX.Element {
  const { overview, go } = useViewer();
  return (
    <select
      aria-label="Time scale"
      title="The scale in which times are shown. A date typed without one is UTC."
      value={overview.settings.timeScale}
      onChange={({ currentTarget }) => go({ timeScale: currentTarget.value as DisplayScale })}
    >
      <option>UTC</option>
      <option>TDB</option>
    </select>
  );
}
