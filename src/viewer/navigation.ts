import type { TypedQuery } from '../reports/typed-query';

/** The pages of the viewer. A set shows Orientation inside Frames, and Header, Comments and Hex under Kernels. */
export type TabName =
  | 'Segments'
  | 'Kernels'
  | 'Frames'
  | 'Constants'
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
