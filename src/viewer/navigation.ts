import type { Interval } from '../core/base/intervals';
import type { Question } from '../reports/events/question';
import type { TypedQuery, TypedSpan } from '../reports/typed-query';

/** The pages of the viewer. `webview/shell/routes.ts` has those that can lie inside another tab. */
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

/** What the Plot tab shows, as far as a command can set it. */
export interface PlotNavigation {
  plotOf?: 'state' | 'orientation';
  plotSpan?: Interval;
  /** The texts that the user gave for a span. They hold while `plotSpan` is that span. */
  typedSpan?: TypedSpan & { span: Interval };
  question?: Question;
  /** Set from when a command asks for Events until their form has the keyboard. */
  focusEvents?: boolean;
}

/** Where a command sends the webview. */
export interface Navigation extends PlotNavigation {
  tab: TabName;
  query?: Partial<TypedQuery>;
  counterpart?: Counterpart;
  startCheck?: boolean;
}
