import type { Question } from '../reports/events/question';
import type { LookChoice } from '../reports/look';
import type { TypedQuery } from '../reports/typed-query';
import type { ChosenSpan } from './span';

/** The pages of the viewer. `webview/shell/routes.ts` has those that can lie inside another tab. */
export type TabName =
  | 'Shape'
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
  exportOf?: 'state' | 'orientation';
  /** The user's span, which Events, Export and Subset share. Without one, each tab suggests its own. */
  span?: ChosenSpan;
  question?: Question;
  /** Whether Events is unfolded. Nothing is searched until it is. */
  showsEvents?: boolean;
  /** Set from when a command asks for Events until their form has the keyboard. */
  focusEvents?: boolean;
}

/** What the Frames tab shows below its tree. */
export interface FramesNavigation {
  /** Whether it shows the query's frame there. */
  showsOrientation?: boolean;
  /** What it shows of a frame that is an instrument's. By default the view. */
  framePart?: 'View' | 'Orientation';
  look?: LookChoice;
}

/** Where a command sends the webview. */
export interface Navigation extends PlotNavigation, FramesNavigation {
  tab: TabName;
  query?: Partial<TypedQuery>;
  counterpart?: Counterpart;
  startCheck?: boolean;
}
