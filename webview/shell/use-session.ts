import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { attempt, type Refusal } from '../../src/core/base/errors';
import { parseEpoch } from '../../src/core/time/parse';
import type { Overview } from '../../src/viewer/shell/overview';
import type { Navigation, TypedQuery } from '../../src/viewer/navigation';
import type { Client } from '../host/client';
import { type Place, placeAmong, restorePlace, storedPlace } from './place';
import type { Viewer } from './viewer';

const SAVE_MILLISECONDS = 150;

/** The plot keeps its span only while that still shows what is asked. */
function withQuery(place: Place, change: Partial<TypedQuery>, overview: Overview): Place {
  const before = place.query ?? overview.query;
  const query = { ...before, ...change };
  const span = place.plotSpan;
  const et = attempt(() => parseEpoch(query.epoch, overview.leap));
  const leavesSpan = span && query.epoch !== before.epoch && typeof et === 'number' && (et < span[0] || et > span[1]);
  const isOther = (['target', 'observer', 'orientation'] as const).some((key) => query[key] !== before[key]);
  const plotOf = 'orientation' in change ? 'orientation' : 'target' in change ? 'state' : place.plotOf;
  return { ...place, query, plotOf, plotSpan: isOther || leavesSpan ? undefined : span };
}

function navigated(place: Place, { query, ...rest }: Navigation, overview: Overview): Place {
  return { ...(query ? withQuery(place, query, overview) : place), ...rest };
}

/** A query made before the set had bodies, or orientations, gets them once it has. */
function withBlanksFilled(place: Place, { query: first }: Overview): Place {
  const { query } = place;
  if (!query) return place;
  const bodies = query.target || query.observer ? {} : { target: first.target, observer: first.observer };
  return { ...place, query: { ...query, ...bodies, orientation: query.orientation || first.orientation } };
}

/** Follows the host's files and the user's place in them. There is no viewer until the files have been read. */
export function useSession(client: Client): { viewer?: Viewer; refusal?: Refusal; dismiss(): void } {
  const restored = useMemo(() => restorePlace(client.transport.loadState()), []);
  const [{ overview, place }, setView] = useState<{ overview?: Overview; place: Place }>({ place: restored.place });
  const [refusal, setRefusal] = useState<Refusal>();
  const saving = useRef({ place, timer: 0 });
  saving.current.place = place;

  function saveSoon(): void {
    clearTimeout(saving.current.timer);
    const save = (): void => client.transport.saveState(storedPlace(saving.current.place, restored.scrolls));
    saving.current.timer = window.setTimeout(save, SAVE_MILLISECONDS);
  }
  useLayoutEffect(saveSoon, [place]);

  function change(work: (place: Place, overview: Overview) => Place): void {
    setView((view) => (view.overview ? { ...view, place: work(view.place, view.overview) } : view));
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
        setView((view) => ({ place: view.place }));
        return setRefusal(next);
      }
      const contents = [...next.files.map(({ path, size }) => `${path} ${size}`), String(next.span)];
      setView((view) => {
        const kept = withBlanksFilled(placeAmong(view.place, contents), next);
        return { overview: next, place: navigations.reduce((last, to) => navigated(last, to, next), kept) };
      });
      setRefusal(undefined);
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
        place,
        query: place.query ?? overview.query,
        go: (news) => change((last) => ({ ...last, ...news })),
        ask: (news, alongside) => change((last, files) => ({ ...withQuery(last, news, files), ...alongside })),
        perform: (method, params) =>
          client.call(method, params, overview.revision).result.catch((error: Refusal) => {
            if (error.code !== 'cancelled') setRefusal(error);
            return undefined;
          }),
        scrollOf: (list) => restored.scrolls[list] ?? 0,
        markScroll(list, position) {
          restored.scrolls[list] = position;
          saveSoon();
        },
      },
    [overview, place],
  );
  return { viewer, refusal, dismiss: () => setRefusal(undefined) };
}
