import type { ComponentChildren, JSX } from 'preact';
import { formatCount } from '../../src/core/base/format';
import type { RecordRange } from '../../src/core/segments/reader';
import type { SegmentRef } from '../../src/core/set/kernel-set';
import { useViewer } from '../shell/viewer';

interface Props {
  children: ComponentChildren;
  title?: string;
}

/** A button that looks like a link. Nothing on the page has an address that text from a file could set. */
export function Link({ children, title, onClick }: Props & { onClick: () => unknown }): JSX.Element {
  return (
    <button class="link" title={title} onClick={onClick}>
      {children}
    </button>
  );
}

export function BytesLink(props: Props & { file: number; offset: number; length: number }): JSX.Element {
  const { go } = useViewer();
  const { file, offset, length, children } = props;
  return (
    <Link title="Show its bytes in Hex" onClick={() => go({ tab: 'Hex', file, bytes: { offset, length } })}>
      {children}
    </Link>
  );
}

export function SegmentLink({ to, records, children }: Props & { to: SegmentRef; records?: RecordRange }): JSX.Element {
  const { overview, go } = useViewer();
  if (!overview.holds.segments) return <>{children}</>;
  const open = (): void => go({ tab: 'Segments', segment: to, record: records?.first ?? 0, served: records });
  return <Link onClick={open}>{children}</Link>;
}

/** Opens a text kernel at a line, where there is an editor to do that. */
export function LineLink({ path, line, children }: Props & { path: string; line: number }): JSX.Element {
  const { overview, perform } = useViewer();
  if (!overview.hasEditor) return <>{children}</>;
  return (
    <Link title={`Open line ${line}`} onClick={() => perform('openText', { path, line })}>
      {children}
    </Link>
  );
}

/** "record 3", "records 3 to 10". */
export const recordsLabel = ({ first, count }: RecordRange): string =>
  count === 1
    ? `record ${formatCount(first + 1)}`
    : `records ${formatCount(first + 1)} to ${formatCount(first + count)}`;

/** Spares the keyboard a long way. It shows only while it has the focus, and moves that to `to`, a selector in its tab. */
export function SkipLink({ to, children }: Props & { to: string }): JSX.Element {
  const skip = ({ currentTarget }: Event): void =>
    (currentTarget as Element).closest('.panel')?.querySelector<HTMLElement>(to)?.focus();
  return (
    <button class="link skip" onClick={skip}>
      {children}
    </button>
  );
}
