import type { ComponentChild, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatCount } from '../../../src/core/base/format';
import type { CommentMatch } from '../../../src/viewer/tabs/comments/comments';
import { SearchBox } from '../../common/forms/Fields';
import { useFileChoice } from '../../common/forms/FileChoice';
import { IconButton } from '../../common/Icon';
import { ErrorNotice } from '../../common/feedback/Notice';
import { Pager } from '../../common/tables/Pager';
import { useRequest } from '../../host/use-request';
import { hasHeader } from '../../shell/routes';
import { useStored } from '../../shell/use-stored';
import { useViewer } from '../../shell/viewer';
import './comments.css';

/** A page's text with its matches marked. `start` is where the page begins in the comments. */
function marked(text: string, start: number, matches: CommentMatch[], current?: CommentMatch): ComponentChild[] {
  const parts: ComponentChild[] = [];
  let done = 0;
  for (const match of matches) {
    parts.push(text.slice(done, match.start - start));
    done = match.end - start;
    parts.push(<mark class={match === current ? 'current' : undefined}>{text.slice(match.start - start, done)}</mark>);
  }
  return [...parts, text.slice(done)];
}

export function Comments(): JSX.Element {
  const { view, go, scrollOf, saveScroll } = useViewer();
  const { file, picker } = useFileChoice(hasHeader);
  const [search, setSearch] = useStored('comments.search', { text: '', turn: 0 });
  const found = useRequest('findInComments', search.text ? { file, text: search.text } : undefined);
  const { data, refusal, asked } = useRequest('commentPage', { file, page: view.commentPage ?? 0 });
  const matches = (found.asked?.file === asked?.file && found.data?.matches) || [];
  const index = ((search.turn % matches.length) + matches.length) % matches.length;
  const current = matches.at(index);
  const text = useRef<HTMLPreElement>(null);

  useLayoutEffect(() => text.current?.scrollTo(0, scrollOf('comments')), [data]);
  useLayoutEffect(() => {
    if (current && current.page !== data?.page) go({ commentPage: current.page });
  }, [current]);
  useLayoutEffect(() => text.current?.querySelector('.current')?.scrollIntoView({ block: 'center' }), [current, data]);

  const step = (by: number): void => setSearch({ ...search, turn: index + by });
  function turnTo(page: number): void {
    saveScroll('comments', 0);
    go({ commentPage: page });
  }
  return (
    <>
      <div class="toolbar">
        {picker}
        <SearchBox
          label="Find in the comments"
          value={search.text}
          onChange={(wanted) => setSearch({ text: wanted, turn: 0 })}
          onKeyDown={({ key, shiftKey }) => key === 'Enter' && current && step(shiftKey ? -1 : 1)}
        />
        <span class="whole">
          <IconButton icon="up" label="Previous match" disabled={!current} onClick={() => step(-1)} />
          <IconButton icon="down" label="Next match" disabled={!current} onClick={() => step(1)} />
        </span>
        <span class="spread" role="status">
          {found.data &&
            (current
              ? `${formatCount(index + 1)} of ${formatCount(matches.length)}${found.data.isComplete ? '' : '+'}`
              : 'No results')}
        </span>
        {data && <Pager of="comments" first={data.page} size={1} count={data.pages} onChange={turnTo} />}
      </div>
      <ErrorNotice refusal={refusal} />
      <pre
        ref={text}
        class="page comments"
        role="group"
        aria-label="Comments"
        tabIndex={0}
        onScroll={({ currentTarget }) => saveScroll('comments', currentTarget.scrollTop)}
      >
        {data?.text === '' && <span class="muted">This file has no comments.</span>}
        {data &&
          marked(
            data.text,
            data.start,
            matches.filter(({ page }) => page === data.page),
            current,
          )}
      </pre>
    </>
  );
}
