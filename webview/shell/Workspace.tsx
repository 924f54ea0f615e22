import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { TabName } from '../../src/viewer/navigation';
import { Comments } from '../tabs/comments/Comments';
import { Compare } from '../tabs/compare/Compare';
import { Bodies } from '../tabs/constants/Bodies';
import { Variables } from '../tabs/constants/Variables';
import { Export } from '../tabs/export/Export';
import { Header } from '../tabs/header/Header';
import { Health } from '../tabs/health/Health';
import { HealthContext, useHealth } from '../tabs/health/use-health';
import { Hex } from '../tabs/hex/Hex';
import { Kernels } from '../tabs/kernels/Kernels';
import { Plot } from '../tabs/plot/Plot';
import { Segments } from '../tabs/segments/Segments';
import { Orientation } from '../tabs/state/Orientation';
import { State } from '../tabs/state/State';
import { Subset } from '../tabs/subset/Subset';
import { Alerts } from './Alerts';
import { Panel } from './Panel';
import { TabBar } from './TabBar';
import { TopLine } from './TopLine';
import { useViewer } from './viewer';

// prettier-ignore
const TABS: Record<TabName, () => JSX.Element> = {
  Segments, Kernels, Bodies, Variables, Header, Comments, Hex, State, Orientation, Plot, Health, Export, Subset, Compare,
};
const JOB_TABS: TabName[] = ['Export', 'Subset', 'Compare'];

export function Workspace({ children }: { children: ComponentChildren }): JSX.Element {
  const { overview, view, go } = useViewer();
  const health = useHealth();
  const jobTabs = JOB_TABS.filter((name) => name === view.tab || view.jobTabs?.includes(name));
  const tabs = [...overview.tabs, ...jobTabs];
  const current = tabs.find((name) => name === view.tab) ?? tabs[0];

  useLayoutEffect(() => {
    if (jobTabs.length !== (view.jobTabs?.length ?? 0)) go({ jobTabs });
    // A link that led to another tab has just been hidden with the focus on it.
    if (document.activeElement?.closest('[hidden]')) document.getElementById(`tab-${current}`)?.focus();
  }, [current]);

  const close = (): void => go({ tab: undefined, jobTabs: jobTabs.filter((name) => name !== current) });
  return (
    <HealthContext.Provider value={health}>
      <main class="workspace">
        <TopLine />
        <div class="alerts">
          <Alerts tab={current} />
          {children}
        </div>
        <TabBar tabs={tabs} current={current} onClose={jobTabs.includes(current) ? close : undefined} />
        {tabs.map((name) => (
          <Panel key={name} name={name} Tab={TABS[name]} isShown={name === current} />
        ))}
      </main>
    </HealthContext.Provider>
  );
}
