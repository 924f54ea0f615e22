import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { useImportForm } from '../import/use-import-form';
import { HealthContext, useHealth } from '../tabs/health/use-health';
import { firstTab, JOB_TABS, pagesOf, TABS } from '../tabs/table';
import { AddedPageBar } from './AddedPageBar';
import { Alerts } from './Alerts';
import { FilePageBar } from './FilePageBar';
import { Panel } from './Panel';
import { isFilePage, shownPage } from './routes';
import { TabBar } from './TabBar';
import { TopLine } from './TopLine';
import { useViewer } from './viewer';

export function Workspace({ children }: { children: ComponentChildren }): JSX.Element {
  const { overview, view, go } = useViewer();
  const health = useHealth();
  const { form, answers } = useImportForm();
  const jobTabs = JOB_TABS.filter((name) => name === view.tab || view.jobTabs?.includes(name));
  const { tabs: ownTabs, underKernels } = pagesOf(overview);
  const tabs = [...ownTabs, ...jobTabs];
  const { page, selected } = shownPage(view, { tabs, underKernels }, firstTab(overview));
  const pages = [...tabs, ...underKernels];
  const added = underKernels.filter((name) => !isFilePage(name));

  useLayoutEffect(() => {
    if (jobTabs.length !== (view.jobTabs?.length ?? 0)) go({ jobTabs });
    // A link that led to another page has just been hidden with the focus on it.
    if (document.activeElement?.closest('[hidden]')) document.getElementById(`tab-${selected}`)?.focus();
  }, [page]);

  const close = (): void => go({ tab: undefined, jobTabs: jobTabs.filter((name) => name !== page) });
  if (form) {
    return (
      <main class="workspace">
        <div class="alerts">{children}</div>
        {form}
      </main>
    );
  }
  return (
    <HealthContext.Provider value={health}>
      <main class="workspace">
        <TopLine />
        <div class="alerts">
          {answers}
          <Alerts tab={page} />
          {children}
        </div>
        <TabBar tabs={tabs} current={selected} onClose={jobTabs.includes(page) ? close : undefined} />
        {page !== selected && isFilePage(page) && <FilePageBar page={page} tabs={tabs} />}
        {selected === 'Kernels' && added.length > 0 && <AddedPageBar page={page} added={added} />}
        {pages.map((name) => (
          <Panel key={name} name={name} load={TABS[name].load} isShown={name === page} />
        ))}
      </main>
    </HealthContext.Provider>
  );
}
