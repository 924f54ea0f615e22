import type { Navigation } from '../../viewer/navigation';
import type { Editors } from '../editor/editors';
import { chooseKernel } from './arguments';

/** A command whose form or result is a tab of the viewer. */
const showing =
  (navigation: Navigation) =>
  async (editors: Editors, argument?: unknown): Promise<void> => {
    const uri = await chooseKernel(editors, argument);
    if (uri) await editors.show(uri, navigation);
  };

export const checkKernel = showing({ tab: 'Health', startCheck: true });
export const exportStates = showing({ tab: 'Export' });
export const extractSubset = showing({ tab: 'Subset' });
