import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Overview } from '../../src/viewer/shell/overview';
import type { TypedQuery } from '../../src/viewer/navigation';
import type { Method, Params, Result } from '../../src/viewer/protocol';
import type { Client } from '../host/client';
import type { Place } from './place';

/** What every tab works with. */
export interface Viewer {
  client: Client;
  overview: Overview;
  place: Place;
  /** Shared by State, Orientation, Plot and Export. */
  query: TypedQuery;
  go(change: Place): void;
  /** Changes the query, and with it any other part of the place. */
  ask(change: Partial<TypedQuery>, alongside?: Place): void;
  /** For a request with no place of its own to show a refusal: that appears above the tabs. */
  perform<M extends Method>(method: M, params: Params<M>): Promise<Result<M> | undefined>;
  scrollOf(list: string): number;
  /** Stores it without drawing anything again. */
  markScroll(list: string, position: number): void;
}

export const ViewerContext = createContext<Viewer | undefined>(undefined);

export function useViewer(): Viewer {
  const viewer = useContext(ViewerContext);
  if (!viewer) throw new Error('Used outside the App.');
  return viewer;
}
