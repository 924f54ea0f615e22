import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatBytes } from '../../src/core/base/format';
import { Saving } from '../common/feedback/Saving';
import { TextField } from '../common/forms/Fields';
import { Link } from '../common/Link';
import { useAction } from '../host/use-action';
import { useStored } from './use-stored';
import { useViewer } from './viewer';

/** "Save as binary kernel", for a transfer file or an OEM: its link, and what shows below the top line meanwhile. */
export function useSaveBinary(): { link?: JSX.Element; panel?: JSX.Element } {
  const { overview, perform } = useViewer();
  const { decoded } = overview.files[overview.primary];
  const saving = useAction('saveBinary');
  /** The ID as typed, while it is being asked for. */
  const [id, setId] = useStored<string | undefined>('saveBinary.id', undefined);
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector('input')?.focus(), [id === undefined]);
  if (!decoded) return {};

  const { askIdOf } = decoded;
  const written = saving.data;
  async function save(): Promise<void> {
    if ((await saving.run({ id }))?.path) setId(undefined);
  }
  function onKeyDown({ key, target }: KeyboardEvent): void {
    if (key === 'Enter' && target instanceof HTMLInputElement) void save();
    if (key === 'Escape') setId(undefined);
  }
  return {
    link: <Link onClick={() => (askIdOf ? setId(id ?? '') : void save())}>Save as binary kernel…</Link>,
    panel: (
      <div class="alerts">
        {id !== undefined && (
          <form ref={form} class="ask-id" onKeyDown={onKeyDown} onSubmit={(event) => event.preventDefault()}>
            <TextField
              isWide
              label={`NAIF ID of ${askIdOf}`}
              hint="A spacecraft's ID is negative."
              placeholder="-999"
              value={id}
              onChange={setId}
            />
            <div class="toolbar">
              <button type="button" class="primary" disabled={id.trim() === '' || saving.isRunning} onClick={save}>
                Save…
              </button>
              <button type="button" onClick={() => setId(undefined)}>
                Cancel
              </button>
            </div>
          </form>
        )}
        <Saving
          label="Saving"
          action={saving}
          done={
            written?.path && [`Wrote ${formatBytes(written.bytes)} to ${written.path}.`, ...written.warnings].join(' ')
          }
          hasFlaw={!!written?.warnings.length}
        >
          <button onClick={() => written?.path && perform('openKernel', { path: written.path })}>Open it</button>
        </Saving>
      </div>
    ),
  };
}
