// Which branches of a tree are open. Each has a usual state, and only the user's changes to it are stored.

export interface Folding {
  /** The keys of the branches that the user unfolded, and of those that the user folded. */
  expanded: string[];
  collapsed?: string[];
}

/** A row's position in a tree. */
export interface TreePosition {
  /** From 1. */
  level: number;
  /** Absent in a row that cannot be unfolded. */
  fold?: { key: string; isOpen: boolean };
}

export function openTest({ expanded, collapsed }: Folding): (key: string, startsOpen: boolean) => boolean {
  const [opened, closed] = [new Set(expanded), new Set(collapsed)];
  return (key, startsOpen) => opened.has(key) || (startsOpen && !closed.has(key));
}
