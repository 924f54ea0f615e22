import type { JSX } from 'preact';
import { formatCount } from '../../../src/core/base/format';
import { IconButton } from '../Icon';

interface Props {
  /** What is counted, such as "variables". */
  of: string;
  first: number;
  size: number;
  count: number;
  onChange: (first: number) => void;
}

/** Nothing, where one page holds all. */
export function Pager({ of, first, size, count, onChange }: Props): JSX.Element | null {
  if (count <= size) return null;
  return (
    <span class="inline-field">
      <IconButton
        icon="left"
        label={`Previous page of ${of}`}
        disabled={first <= 0}
        onClick={() => onChange(first - size)}
      />
      {size > 1 ? `${formatCount(first + 1)}–` : 'Page '}
      {formatCount(Math.min(count, first + size))} of {formatCount(count)}
      <IconButton
        icon="right"
        label={`Next page of ${of}`}
        disabled={first + size >= count}
        onClick={() => onChange(first + size)}
      />
    </span>
  );
}
