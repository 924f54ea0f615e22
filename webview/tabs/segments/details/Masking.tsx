import type { JSX } from 'preact';
import { formatCount } from '../../../../src/core/base/format';
import type { Interval } from '../../../../src/core/base/intervals';
import type { SegmentMasking, SomeSpans } from '../../../../src/viewer/tabs/segments/masking';
import { gapTexts, spanTexts } from '../../../common/time/epoch-labels';
import { useViewer } from '../../../shell/viewer';

/** The parts of a segment's span in which it does not answer. */
export function Masking({ masking: { gaps, masked, areTicks } }: { masking: SegmentMasking }): JSX.Element {
  const { overview } = useViewer();
  function list(title: string, { spans, count }: SomeSpans, textsOf: typeof gapTexts): JSX.Element | false {
    const text = (span: Interval): string =>
      areTicks ? `ticks ${span.join(' to ')}` : textsOf(span, overview).join(' to ');
    return (
      count > 0 && (
        <>
          <h3>{title}</h3>
          {spans.map((span) => (
            <div>{text(span)}</div>
          ))}
          {count > spans.length && <div class="muted">and {formatCount(count - spans.length)} more</div>}
        </>
      )
    );
  }
  return (
    <>
      {list('Gaps inside it', gaps, gapTexts)}
      {list('Masked by later segments', masked, spanTexts)}
    </>
  );
}
