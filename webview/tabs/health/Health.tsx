import type { JSX } from 'preact';
import { countOf, formatCount } from '../../../src/core/base/format';
import type { FileFinding, Findings } from '../../../src/viewer/tabs/health/health';
import { KINDS } from '../../../src/core/segments/kinds';
import { Icon } from '../../common/Icon';
import { BytesLink, LineLink, Link, SegmentLink } from '../../common/Link';
import { Notice, ErrorNotice } from '../../common/feedback/Notice';
import { Progress } from '../../common/feedback/Progress';
import { useViewer } from '../../shell/viewer';
import { Checksums } from './Checksums';
import { useFindings } from './use-health';
import { capitalized } from '../../common/kinds';
import './health.css';

const QUICK_SCOPE =
  'The quick check reads the header, the summaries and control values; the full one reads every record.';

function FindingItem({ finding }: { finding: FileFinding }): JSX.Element {
  const { overview, go, ask, perform } = useViewer();
  const { severity, code, message, count, file, segment, et, offset, line, path } = finding;
  const { name, binary, isShape, size, entry } = overview.files[file];
  // The line of a file that is missing is in the meta-kernel that lists it.
  const textPath = (size === undefined && entry?.metaKernel) || (path ?? overview.files[file].path);
  const ref = segment === undefined || isShape ? undefined : { file, index: segment };

  async function evaluate(): Promise<void> {
    const change = ref && (await perform('segmentQuery', { ref, epoch: `ET ${et}` }));
    ask({ ...change, epoch: `ET ${et}` }, { tab: binary && capitalized(KINDS[binary].yields) });
  }

  return (
    <li>
      <Icon name={severity} />
      <div>
        <p>{message}</p>
        <div class="toolbar">
          <span class="muted">
            {[severity, code, count > 1 && `${formatCount(count)} times`, overview.files.length > 1 && name]
              .filter(Boolean)
              .join(' · ')}
          </span>
          {ref && <SegmentLink to={ref}>Show segment {formatCount(ref.index + 1)}</SegmentLink>}
          {ref && code === 'gap' && overview.holds.segments && (
            <Link onClick={() => go({ tab: 'Segments', segment: undefined, gapsOf: ref })}>List all its gaps</Link>
          )}
          {et !== undefined && binary && <Link onClick={evaluate}>Evaluate there</Link>}
          {offset !== undefined && size !== undefined && offset >= 0 && offset < size && (
            <BytesLink file={file} offset={offset} length={8 - (offset % 8)}>
              Show bytes
            </BytesLink>
          )}
          {line !== undefined && (
            <LineLink path={textPath} line={line}>
              Line {line}
            </LineLink>
          )}
        </div>
      </div>
    </li>
  );
}

function Verdict({ result: { total, bySeverity }, isFull }: { result: Findings; isFull: boolean }): JSX.Element {
  const { error, warning, info } = bySeverity;
  const counts = [
    error > 0 && countOf(error, 'error'),
    warning > 0 && countOf(warning, 'warning'),
    info > 0 && countOf(info, 'note'),
  ];
  const found = total === 0 ? 'nothing wrong' : counts.filter(Boolean).join(', ');
  return (
    <Notice
      severity={error > 0 ? 'error' : warning > 0 ? 'warning' : 'done'}
      text={isFull ? `The full check found ${found}.` : `The quick check found ${found}.`}
    />
  );
}

export function Health(): JSX.Element {
  const { latest, refusal, fullCheck } = useFindings();
  const { findings = [], total = 0 } = latest ?? {};
  return (
    <div class="page">
      {latest && <Verdict result={latest} isFull={fullCheck?.data !== undefined} />}
      {fullCheck?.isRunning ? (
        <Progress label="Checking" fraction={fullCheck.progress} onCancel={fullCheck.cancel} />
      ) : (
        !fullCheck?.data && (
          <div class="toolbar">
            <button class="primary" onClick={() => fullCheck?.run(null)}>
              Run the full check
            </button>
            <span class="muted">{QUICK_SCOPE}</span>
          </div>
        )
      )}
      <ErrorNotice refusal={refusal} />
      <ul class="findings" aria-label="Findings">
        {findings.map((finding, i) => (
          <FindingItem key={i} finding={finding} />
        ))}
      </ul>
      {total > findings.length && (
        <p class="muted">
          These are the gravest {formatCount(findings.length)} of {formatCount(total)}. “spice-kernel check” lists them
          all.
        </p>
      )}
      <Checksums />
    </div>
  );
}
