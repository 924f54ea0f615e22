import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../../../src/core/base/numbers';
import type { Folding, TreePosition } from '../../../src/viewer/folding';
import type { VirtualRows } from './use-virtual-rows';

/** The folding with one branch opened or closed. */
export function toggled(folding: Folding, { key, isOpen }: NonNullable<TreePosition['fold']>): Required<Folding> {
  const [expanded, collapsed] = [folding.expanded, folding.collapsed ?? []].map((keys) =>
    keys.filter((each) => each !== key),
  );
  (isOpen ? collapsed : expanded).push(key);
  return { expanded, collapsed };
}

interface Actions<Row> {
  /** Nothing for a row that is not loaded. */
  rowAt(line: number): Row | undefined;
  onSelect(row: Row): unknown;
  onToggle(row: Row): void;
}

interface RowKeys {
  /** The line that Tab stops at. */
  active: number;
  setActive(line: number): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** The keys of a grid or a tree whose rows have `data-line`. */
export function useRowKeys<Row extends TreePosition>(rows: VirtualRows, actions: Actions<Row>): RowKeys {
  const [active, setActive] = useState(0);
  const wantsFocus = useRef(false);
  useLayoutEffect(() => {
    if (!wantsFocus.current) return;
    const element = rows.ref.current?.querySelector<HTMLElement>(`[data-line="${active}"]`);
    wantsFocus.current = !element;
    element?.focus({ preventScroll: true });
  });

  function moveTo(line: number): void {
    wantsFocus.current = true;
    setActive(clamp(line, 0, rows.count - 1));
    rows.reveal(clamp(line, 0, rows.count - 1));
  }

  function moveToParent({ level }: Row): void {
    let above = active - 1;
    while ((actions.rowAt(above)?.level ?? 0) >= level) above--;
    if (actions.rowAt(above)) moveTo(above);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if ((event.target as Element).closest('button')) return;
    const { key } = event;
    const row = actions.rowAt(active);
    const screen = Math.max(1, Math.floor(rows.fitting) - 1);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: screen, PageUp: -screen, Home: -rows.count, End: rows.count }[
      key
    ];
    if (step !== undefined) moveTo(active + step);
    else if (row && (key === 'Enter' || key === ' ')) actions.onSelect(row);
    else if (row?.fold && key === (row.fold.isOpen ? 'ArrowLeft' : 'ArrowRight')) actions.onToggle(row);
    else if (row && row.level > 1 && key === 'ArrowLeft') moveToParent(row);
    else return;
    event.preventDefault();
  }

  return { active, setActive, onKeyDown };
}
