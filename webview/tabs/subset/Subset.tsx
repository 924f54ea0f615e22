import type { JSX } from 'preact';
import { countOf, formatBytes } from '../../../src/core/base/format';
import { KINDS } from '../../../src/core/segments/kinds';
import type { SubsetChoices, SubsetPreview } from '../../../src/viewer/tabs/subset/subset';
import { Notice, ErrorNotice } from '../../common/feedback/Notice';
import { Progress } from '../../common/feedback/Progress';
import { Saving } from '../../common/feedback/Saving';
import { Select } from '../../common/forms/Fields';
import { useSpanFields } from '../../common/forms/SpanFields';
import { spanTexts } from '../../common/time/epoch-labels';
import { useAction } from '../../host/use-action';
import { InChosenScale } from '../../common/time/TimeScale';
import { useRequest } from '../../host/use-request';
import { useStored } from '../../shell/use-stored';
import { useViewer } from '../../shell/viewer';
import { BodyList } from './BodyList';
import './subset.css';

const WHOLE_SET = 'set';
const FOLDER = 'folder';
const OPEN_SPAN = { start: '', stop: '' };

/** What is made, and of what: a folder or one kernel of the whole set, or one kernel of the member with that index. */
function useOutput(): { file?: number; asFolder: boolean; picker?: JSX.Element } {
  const { files, hasEditor } = useViewer().overview;
  const binaries = files.flatMap(({ binary, error, name }, i) => (binary && !error ? [{ binary, name, i }] : []));
  const kinds = Object.keys(KINDS).filter((kind) => binaries.some(({ binary }) => binary === kind));
  const options: [string, string][] = binaries.map(({ binary, name, i }) => [String(i), `One ${binary}, from ${name}`]);
  if (binaries.filter(({ binary }) => binary === kinds[0]).length > 1)
    options.unshift([WHOLE_SET, `One ${kinds[0]}, merged from the whole set`]);
  // Where one file cannot hold the set, the folder is what answers as the set does.
  if (hasEditor && files.length > 1 && (kinds.length > 1 || files.some(({ isText }) => isText)))
    options.splice(kinds.length > 1 ? 0 : 1, 0, [FOLDER, 'A folder with every kind, and a meta-kernel']);
  const [picked, setPicked] = useStored<string | undefined>('subset.output', undefined, useViewer().view.filesKey);
  const value = options.find(([option]) => option === picked)?.[0] ?? options.at(0)?.[0] ?? WHOLE_SET;
  return {
    file: value === WHOLE_SET || value === FOLDER ? undefined : Number(value),
    asFolder: value === FOLDER,
    picker:
      options.length > 1 ? (
        <Select isStacked label="Save as" value={value} options={options} onChange={setPicked} />
      ) : undefined,
  };
}

const sizeOf = ({ folder, segmentCount, bytes }: SubsetPreview, { sourceBytes }: SubsetChoices): string =>
  folder
    ? `${countOf(folder.names.length, 'file')}, ${formatBytes(bytes)}`
    : `${countOf(segmentCount, 'segment')}, ${formatBytes(bytes)} (the source has ${formatBytes(sourceBytes)})`;

function SubsetForm(): JSX.Element {
  const { overview, view, query, perform } = useViewer();
  const { file, asFolder, picker } = useOutput();
  const sourceName = file === undefined ? 'the set' : overview.files[file].name;
  const choices = useRequest('subsetChoices', { file });
  const { span = OPEN_SPAN, fields } = useSpanFields(choices.data?.span, 3, '');
  // Another selection from the timeline starts the choice of bodies afresh.
  const [picked, setPicked] = useStored<{ bodies?: number[] } | undefined>('subset.bodies', undefined, [
    view.filesKey,
    file,
    view.cut,
  ]);
  const ids = new Set([...(choices.data?.bodies.map(({ id }) => id) ?? []), ...(choices.data?.unlisted ?? [])]);
  const elsewhere = (choices.data && view.cut?.bodies?.filter((id) => !ids.has(id))) ?? [];
  const bodies = picked ? picked.bodies : view.cut?.bodies?.filter((id) => ids.has(id));
  const request = choices.data && !choices.isPending ? { file, span, bodies, asFolder, query } : undefined;
  const preview = useRequest('previewSubset', request);
  const extracting = useAction('extractSubset', [file, span, bodies, asFolder]);
  const plan = preview.data;
  const written = extracting.data;

  return (
    <div class="page">
      <div class="form">
        {fields}
        {picker}
      </div>
      {choices.data && (
        <BodyList
          choices={choices.data}
          chosen={new Set(bodies ?? ids)}
          kept={preview.isPending ? undefined : plan?.bodies}
          onChange={(kept) => setPicked({ bodies: kept })}
        />
      )}
      <div class="toolbar">
        <button
          class="primary"
          disabled={!plan || extracting.isRunning}
          onClick={() => request && extracting.run(request)}
        >
          {asFolder ? 'Save as a folder…' : 'Extract…'}
        </button>
        <span role="status" class="fades" aria-busy={preview.isPending} title={plan?.folder?.names.join('\n')}>
          {plan && choices.data && sizeOf(plan, choices.data)}
        </span>
      </div>
      {preview.isPending && <Progress label="Working out the size" fraction={preview.progress} />}
      {plan?.shortTo && (
        <Notice
          severity="warning"
          text={`In this window, ${sourceName} has data only from ${spanTexts(plan.shortTo, overview).join(' to ')}.`}
        />
      )}
      {plan?.folder?.missing && <Notice severity="warning" text={plan.folder.missing} />}
      {plan?.folder && plan.folder.omitted.length > 0 && (
        <Notice
          severity="info"
          text={`${countOf(plan.folder.omitted.length, 'shape model or event table is', 'shape models or event tables are')} left out.`}
        />
      )}
      {elsewhere.length > 0 && !asFolder && (
        <Notice
          severity="warning"
          text={`${countOf(elsewhere.length, 'selected body is', 'selected bodies are')} not in ${sourceName}.`}
        />
      )}
      <ErrorNotice refusal={choices.refusal ?? preview.refusal} />
      <Saving
        label="Extracting"
        action={extracting}
        done={written?.path && `Wrote ${formatBytes(written.bytes)} to ${written.path}.`}
      >
        {overview.hasEditor && (
          <button onClick={() => written?.open && perform('openKernel', { path: written.open })}>Open it</button>
        )}
      </Saving>
      <p class="muted">
        Records are copied, not refitted, so the answers in the window are the source's own. A blank start or stop keeps
        all on that side. A body brings its centres{asFolder && ' and its orientation'}, but not its observers: for the
        Moon from the Earth, keep both.
      </p>
    </div>
  );
}

export const Subset = (): JSX.Element => (
  <InChosenScale>
    <SubsetForm />
  </InChosenScale>
);
