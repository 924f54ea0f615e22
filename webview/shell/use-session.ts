import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { attempt, type Refusal } from '../../src/core/base/errors';
import { parseEpoch } from '../../src/core/time/parse';
import type { Overview } from '../../src/viewer/shell/overview';
import type { Navigation } from '../../src/viewer/navigation';
import type { TypedQuery } from '../../src/reports/typed-query';
import { typedScale } from '../common/time/chosen-span';
import type { Client } from '../host/client';
import { reportPageErrors } from '../host/page-errors';
import { pagesOf } from '../tabs/table';
import { routed } from './routes';
import { type ViewState, viewOfFiles, restoreView, storedView } from './view-state';
import type { Viewer } from './viewer';
import { readClockText } from '../../src/core/time/spellings/clock';

const SAVE_MILLISECONDS = 150;

/** The plot holds a span that it suggested only while that still shows what is asked. The user's own span stays. */
function withQuery(view: ViewState, change: Partial<TypedQuery>, overview: Overview): ViewState {
  const before = view.query ?? overview.query;
  const query = { ...before, ...change };
  const span = view.heldSpan;
  const et = attempt(() => parseEpoch(query.epoch, overview.leap));
  const leavesSpan =
    span &&
    query.epoch !== before.epoch &&
    (typeof et === 'number' ? et < span[0] || et > span[1] : readClockText(query.epoch));
  const isOther = (['target', 'observer', 'orientation', 'from'] as const).some(
    (key) => (query[key] ?? '') !== (before[key] ?? ''),
  );
  const plotOf = 'orientation' in change ? 'orientation' : 'target' in change ? 'state' : view.plotOf;
  // A typed span has the say over the scale, since the times that come back lie in it.
  const setsScale = query.epoch !== before.epoch && !typedScale(view.span ?? [], overview.leap);
  const timeScale = (setsScale && typedScale([query.epoch], overview.leap)) || view.timeScale;
  return { ...view, query, plotOf, timeScale, heldSpan: isOther || leavesSpan ? undefined : span };
}

function navigated(view: ViewState, { query, ...rest }: Navigation, overview: Overview): ViewState {
  const asked = query ? withQuery(view, query, overview) : view;
  return { ...asked, timeScale: typedScale(rest.span ?? [], overview.leap) ?? asked.timeScale, ...rest };
}

/** A query made before the set had bodies, or orientations, gets them once it has. */
function withBlanksFilled(view: ViewState, { query: first }: Overview): ViewState {
  const { query } = view;
  if (!query) return view;
  const bodies = query.target || query.observer ? {} : { target: first.target, observer: first.observer };
  return { ...view, query: { ...query, ...bodies, orientation: query.orientation || first.orientation } };
}

/** Follows the host's files and what the user sees of them. There is no viewer until the files have been read. */
export function useSession(client: Client): { viewer?: Viewer; refusal?: Refusal; dismiss(): void } {
  const restored = useMemo(() => restoreView(client.transport.loadState()), []);
  const [{ overview, view }, setShown] = useState<{ overview?: Overview; view: ViewState }>({ view: restored.view });
  const [refusal, setFailure] = useState<Refusal>();
  const saving = useRef({ view, timer: 0 });
  saving.current.view = view;

  const save = (): void => client.transport.saveState(storedView(saving.current.view, restored.scrolls));
  function saveSoon(): void {
    clearTimeout(saving.current.timer);
    saving.current.timer = window.setTimeout(save, SAVE_MILLISECONDS);
  }
  useLayoutEffect(() => reportPageErrors(client, setFailure), []);
  useLayoutEffect(saveSoon, [view]);
  useLayoutEffect(() => window.addEventListener('pagehide', save), []);
  // An error above the tabs was of something that the user has now left.
  useLayoutEffect(() => overview && setFailure(undefined), [view.query, view.tab]);

  function change(work: (view: ViewState, overview: Overview) => ViewState): void {
    setShown((shown) => {
      const { view: from, overview: files } = shown;
      return files ? { ...shown, view: routed(from, work(from, files), pagesOf(files)) } : shown;
    });
  }

  useLayoutEffect(() => {
    // A navigation that comes during a load is shown together with it: any later, and it could undo a click.
    let waiting: Navigation[] | undefined;
    async function load(): Promise<void> {
      waiting ??= [];
      const next = await client.call('overview', null).result.catch((error: Refusal) => error);
      if ('code' in next && next.code === 'cancelled') return;
      const navigations = waiting ?? [];
      waiting = undefined;
      if ('code' in next) {
        setShown((shown) => ({ view: shown.view }));
        return setFailure(next);
      }
      const contents = [...next.files.map(({ path, size }) => `${path} ${size}`), String(next.storedSpan)];
      setShown((shown) => {
        const kept = withBlanksFilled(viewOfFiles(shown.view, contents), next);
        const arrived = navigations.reduce((last, to) => navigated(last, to, next), kept);
        return { overview: next, view: routed(kept, arrived, pagesOf(next)) };
      });
      setFailure(undefined);
    }
    void load();
    return client.onEvent((message) => {
      if (message.event === 'changed') void load();
      else if (waiting) waiting.push(message.to);
      else change((last, files) => navigated(last, message.to, files));
    });
  }, []);

  const viewer = useMemo(
    (): Viewer | undefined =>
      overview && {
        client,
        overview,
        view,
        query: view.query ?? overview.query,
        go: (news) => change((last) => ({ ...last, ...news })),
        ask: (news, alongside) => change((last, files) => ({ ...withQuery(last, news, files), ...alongside })),
        perform: (method, params) =>
          client.call(method, params, overview.revision).result.catch((error: Refusal) => {
            if (error.code !== 'cancelled') setFailure(error);
            return undefined;
          }),
        storeField: (name, field) => change((last) => ({ ...last, fields: { ...last.fields, [name]: field } })),
        scrollOf: (list) => restored.scrolls[list] ?? 0,
        saveScroll(list, position) {
          restored.scrolls[list] = position;
          saveSoon();
        },
      },
    [overview, view],
  );
  return { viewer, refusal, dismiss: () => setFailure(undefined) };
}
