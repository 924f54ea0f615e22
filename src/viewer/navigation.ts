import type { TypedQuery } from '../reports/typed-query';

export type TabName =
  | 'Segments'
  | 'Kernels'
  | 'Bodies'
  | 'Variables'
  | 'Header'
  | 'Comments'
  | 'Hex'
  | 'State'
  | 'Orientation'
  | 'Plot'
  | 'Health'
  | 'Export'
  | 'Subset'
  | 'Compare';

/** The earlier file of a comparison; the open one is the later. */
export interface Counterpart {
  path: string;
  name: string;
}

/** Where a command sends the webview. */
export interface Navigation {
  tab: TabName;
  query?: Partial<TypedQuery>;
  counterpart?: Counterpart;
  startCheck?: boolean;
}
