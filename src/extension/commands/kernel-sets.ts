import type { Editors } from '../editor/editors';
import { newSelectionUri, pathOf } from '../paths';
import { chooseKernel, fieldsOf, notifyingErrors, selectedUris } from './arguments';
import { openViewer } from './open';

export async function addKernel(editors: Editors, argument?: unknown): Promise<void> {
  const uri = await chooseKernel(editors, argument);
  if (!uri) return;
  await notifyingErrors(() =>
    editors.sessions.use(uri, async (session) => {
      const choice = await session.askForMore();
      if (!choice) return;
      session.choose(choice);
      await editors.show(uri, { tab: 'Kernels' });
    }),
  );
}

/**
 * Opens a meta-kernel, or makes a set of the Explorer's selection in its order. The set gets an editor of its own under
 * the last SPK's name, so that file and any set made around it stay as they are.
 */
export async function openAsSet(editors: Editors, argument?: unknown, selection?: unknown): Promise<void> {
  const uris = selectedUris(selection);
  if (uris.length < 2) return openViewer(editors, argument);
  const holder = newSelectionUri(uris.findLast(({ path }) => /\.(bsp|spk|xsp)$/i.test(path)) ?? uris[uris.length - 1]);
  await editors.sessions.use(holder, async (session) => {
    session.choose({ paths: uris.map(pathOf), remap: {}, isSelection: true });
    await editors.show(holder, { tab: fieldsOf(argument).tab === 'Segments' ? 'Segments' : 'Kernels' });
  });
}
