import type { ComponentChildren, HTMLAttributes, JSX } from 'preact';
import type { TreePosition } from '../../../src/viewer/folding';
import { Icon } from '../Icon';
import type { VirtualRows } from './use-virtual-rows';
import './row-grid.css';

export const ROW_HEIGHT = 24;
export const HEADING_HEIGHT = 28;
/** As in row-grid.css. */
const [INDENT_PIXELS, FOLD_PIXELS] = [12, 18];

interface Props extends HTMLAttributes<HTMLDivElement> {
  class: string;
  rows: VirtualRows;
  /** The line that Tab stops at. */
  active: number;
  /** A CSS grid template, unless a style sheet sets `--columns`. */
  columns?: string;
  /** The heading's row. */
  children: ComponentChildren;
  /** Gives an element of class `grid-row`. */
  drawRow: (line: number) => JSX.Element;
  onLeaveRows?: () => void;
}

/** A table of any length, of which only the rows in view are drawn. */
export function RowGrid({ rows, active, columns, children, drawRow, onLeaveRows, ...attributes }: Props): JSX.Element {
  return (
    <div
      {...attributes}
      ref={rows.ref}
      class={`row-grid ${attributes.class}`}
      style={{ '--columns': columns, '--row-height': `${ROW_HEIGHT}px`, '--heading-height': `${HEADING_HEIGHT}px` }}
      aria-rowcount={rows.count + 1}
      tabIndex={rows.indexes.includes(active) ? -1 : 0}
    >
      {children}
      <div role="presentation" class="virtual-space" style={{ height: `${rows.height}px` }}>
        <div role="presentation" style={{ transform: `translateY(${rows.offset}px)` }} onMouseLeave={onLeaveRows}>
          {rows.indexes.map(drawRow)}
        </div>
      </div>
    </div>
  );
}

/** The pixels that a `Fold` takes. */
export const foldWidth = ({ level }: TreePosition): number => FOLD_PIXELS + INDENT_PIXELS * (level - 1);

/** A row's indent, and its chevron if it has one. */
export function Fold({ row, onClick }: { row: TreePosition; onClick?: (event: MouseEvent) => void }): JSX.Element {
  return (
    <span class="fold" style={{ marginLeft: `${foldWidth(row) - FOLD_PIXELS}px` }} onClick={row.fold && onClick}>
      {row.fold && <Icon name={row.fold.isOpen ? 'down' : 'right'} />}
    </span>
  );
}
