import type { JSX } from 'preact';
import { countOf } from '../../src/core/base/format';
import type { TabName } from '../../src/viewer/navigation';
import { Link } from '../common/Link';
import { useFindings } from '../tabs/health/use-health';
import { useViewer } from './viewer';

interface Props {
  tabs: TabName[];
  current: TabName;
  /** Given if the current tab can be closed. */
  onClose?: () => void;
}

export function TabBar({ tabs, current, onClose }: Props): JSX.Element {
  const { go } = useViewer();
  const { findings = [], total = 0 } = useFindings().latest ?? {};

  function onKeyDown(event: KeyboardEvent): void {
    const at = tabs.indexOf(current);
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const tab = tabs.at(next % tabs.length);
    go({ tab });
    document.getElementById(`tab-${tab}`)?.focus();
  }

  return (
    <div class="tab-bar">
      <div role="tablist" aria-label="Views of the kernel" onKeyDown={onKeyDown}>
        {tabs.map((name) => {
          const hasBadge = name === 'Health' && total > 0;
          return (
            <button
              key={name}
              role="tab"
              id={`tab-${name}`}
              aria-controls={`panel-${name}`}
              aria-selected={name === current}
              tabIndex={name === current ? 0 : -1}
              title={hasBadge ? countOf(total, 'finding') : undefined}
              onClick={() => go({ tab: name })}
            >
              {name}
              {hasBadge && (
                <span class={`badge ${findings[0].severity}`} aria-hidden="true">
                  {total}
                </span>
              )}
            </button>
          );
        })}
      </div>
      {onClose && <Link onClick={onClose}>Close {current}</Link>}
    </div>
  );
}
