import { useViewer } from './viewer';

/**
 * Like `useState`, for what the user types or picks in a form: the value is stored with the view, and so survives a
 * reload. `name` is unique among all tabs, as "export.step", and the value is JSON. It goes back to `initial` while
 * `owner`, the JSON of whatever it was entered for, is different.
 */
export function useStored<T>(name: string, initial: T, owner?: unknown): [value: T, setValue: (value: T) => void] {
  const { view, storeField } = useViewer();
  const ownerKey = JSON.stringify(owner);
  const stored = view.fields?.[name];
  const value = stored && stored.owner === ownerKey ? (stored.value as T) : initial;
  return [value, (next) => storeField(name, { value: next, owner: ownerKey })];
}
