import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { countOf, formatBytes } from '../../../src/core/base/format';
import { KINDS } from '../../../src/core/segments/kinds';
import { spanTexts } from '../../common/time/epoch-labels';
import { Checkbox } from '../../common/forms/Fields';
import { useFileChoice } from '../../common/forms/FileChoice';
import { Link } from '../../common/Link';
import { Notice, RefusalNotice } from '../../common/feedback/Notice';
import { Progress } from '../../common/feedback/Progress';
import { Saving } from '../../common/feedback/Saving';
import { useSpanFields } from '../../common/forms/SpanFields';
import { useAction } from '../../host/use-action';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';
import { capitalized, hasDates } from '../../common/kinds';
import './subset.css';

export function Subset(): JSX.Element {
  const { overview, view, perform } = useViewer();
  const { file, picker } = useFileChoice(({ binary }) => hasDates(binary));
  const { name: fileName, binary, size = 0 } = overview.files[file];
  const choices = useRequest('subsetChoices', { file });
  // Another file, or another selection from the timeline, starts the form afresh.
  const owner = useMemo(() => ({}), [file, view.cut]);
  const { span, fields } = useSpanFields(view.cut?.span ?? choices.data?.span, owner, view.cut ? 0 : 3);
  const [picked, setPicked] = useState<{ owner: object; bodies?: number[] }>();
  const { bodies: all = [], unlisted = [] } = choices.data ?? {};
  const ids = new Set([...all.map(({ id }) => id), ...unlisted]);
  const elsewhere = (choices.data && view.cut?.bodies?.filter((id) => !ids.has(id))) ?? [];
  const bodies = picked?.owner === owner ? picked.bodies : view.cut?.bodies?.filter((id) => ids.has(id));
  const chosen = new Set(bodies ?? ids);
  const request = span && choices.data && !choices.isPending ? { file, span, bodies } : undefined;
  const preview = useRequest('previewSubset', request);
  const extracting = useAction('extractSubset');
  const plan = preview.data;
  const written = extracting.data;

  const pick = (kept?: number[]): void => setPicked({ owner, bodies: kept });
  return (
    <div class="page">
      {picker && (
        <div class="toolbar">
          {picker} <span class="muted">A subset is cut from this one file of the set.</span>
        </div>
      )}
      <div class="form">{fields}</div>
      <div class="toolbar">
        <h2>{binary && capitalized(KINDS[binary].subject.many)}</h2>
        <Link onClick={() => pick(undefined)}>All</Link>
        <Link onClick={() => pick([])}>None</Link>
      </div>
      <div class="subset-bodies" role="group" aria-label="What to keep">
        {all.map(({ id, name }) => (
          <Checkbox
            key={id}
            value={chosen.has(id)}
            onChange={(isOn) => pick(isOn ? [...chosen, id] : [...chosen].filter((other) => other !== id))}
          >
            {name}
            <span class="muted">
              {id}
              {!chosen.has(id) && !preview.isPending && plan?.bodies.includes(id) && ', kept as a centre'}
            </span>
          </Checkbox>
        ))}
      </div>
      {unlisted.length > 0 && (
        <p class="muted">
          {countOf(unlisted.length, 'more body is', 'more bodies are')} not listed, and{' '}
          {chosen.has(unlisted[0]) ? 'kept' : 'left out'}.
        </p>
      )}
      <div class="toolbar">
        <button
          class="primary"
          disabled={!plan || extracting.isRunning}
          onClick={() => request && extracting.run(request)}
        >
          Extract…
        </button>
        <span role="status" class="fades" aria-busy={preview.isPending}>
          {plan &&
            `${countOf(plan.segmentCount, 'segment')}, ${formatBytes(plan.bytes)} (the source has ${formatBytes(size)})`}
        </span>
      </div>
      {preview.isPending && <Progress label="Working out the size" fraction={preview.progress} />}
      {plan?.shortTo && (
        <Notice
          severity="warning"
          text={`In this window, ${fileName} has data only from ${spanTexts(plan.shortTo, overview).join(' to ')}.`}
        />
      )}
      {elsewhere.length > 0 && (
        <Notice
          severity="warning"
          text={`${countOf(elsewhere.length, 'selected body is', 'selected bodies are')} not in ${fileName}.`}
        />
      )}
      <RefusalNotice refusal={choices.refusal ?? preview.refusal} />
      <Saving
        label="Extracting"
        action={extracting}
        done={written?.path && `Wrote ${formatBytes(written.bytes)} to ${written.path}.`}
      >
        <button onClick={() => written?.path && perform('openKernel', { path: written.path })}>Open it</button>
      </Saving>
      <p class="muted">
        Records are copied, not refitted, so the states in the window are the source's own. A body brings its centres,
        but not its observers: for the Moon from the Earth, keep both.
      </p>
    </div>
  );
}
