import type { JSX } from 'preact';
import type { Overview } from '../../src/viewer/shell/overview';

/** Red is left out: it marks gaps and damage. */
const FILE_SERIES = [0, 1, 2, 4, 5];
const coloursByOverview = new WeakMap<Overview, string[]>();

/** Counts only the files that have segments, so that neighbours in the table differ. */
export function fileColour(overview: Overview, file: number): string {
  let colours = coloursByOverview.get(overview);
  if (!colours) {
    let count = 0;
    colours = overview.files.map(({ binary }) =>
      binary ? `var(--series-${FILE_SERIES[count++ % FILE_SERIES.length]})` : '',
    );
    coloursByOverview.set(overview, colours);
  }
  return colours[file];
}

/** A file's number in the order of loading, on its colour. Colours repeat in a large set; numbers do not. */
export function FileBadge({ overview, file }: { overview: Overview; file: number }): JSX.Element {
  return (
    <span class="file-badge" style={{ '--colour': fileColour(overview, file) }}>
      {file + 1}
    </span>
  );
}
