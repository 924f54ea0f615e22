import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { HealthContext, useHealth } from '../tabs/health/use-health';
import { TAB_NAMES, TABS } from '../tabs/table';
import { Alerts } from './Alerts';
import { Panel } from './Panel';
import { TabBar } from './TabBar';
import { TopLine } from './TopLine';
import { useViewer } from './viewer';

export function Workspace({ children }: { children: ComponentChildren }): JSX.Element {
  const { overview, view, go } = useViewer();
  const health = useHealth();
  const jobTabs = TAB_NAMES.filter(
    (name) => !TABS[name].applies && (name === view.tab || view.jobTabs?.includes(name)),
  );
  const tabs = [...TAB_NAMES.filter((name) => TABS[name].applies?.(overview)), ...jobTabs];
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
          <Panel key={name} name={name} Tab={TABS[name].Content} isShown={name === current} />
        ))}
      </main>
    </HealthContext.Provider>
  );
}
