import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Overview } from '../../src/viewer/shell/overview';
import type { TypedQuery } from '../../src/reports/typed-query';
import type { Method, Params, Result } from '../../src/viewer/protocol';
import type { Client } from '../host/client';
import type { StoredField, ViewState } from './view-state';

/** What every tab works with. */
export interface Viewer {
  client: Client;
  overview: Overview;
  view: ViewState;
  /** Shared by State, Orientation, Plot and Export. */
  query: TypedQuery;
  go(change: ViewState): void;
  /** Changes the query, and with it any other part of the view. */
  ask(change: Partial<TypedQuery>, alongside?: ViewState): void;
  /** For a request with nowhere of its own to show an error: that appears above the tabs. */
  perform<M extends Method>(method: M, params: Params<M>): Promise<Result<M> | undefined>;
  /** Forms call `useStored`, which calls this. */
  storeField(name: string, field: StoredField): void;
  scrollOf(list: string): number;
  /** Stores it without drawing anything again. */
  saveScroll(list: string, position: number): void;
}

export const ViewerContext = createContext<Viewer | undefined>(undefined);

export function useViewer(): Viewer {
  const viewer = useContext(ViewerContext);
  if (!viewer) throw new Error('Used outside the App.');
  return viewer;
}
