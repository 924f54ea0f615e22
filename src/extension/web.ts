// The entry for an extension host that is a web worker, as on github.dev. It has no disk.
import type { ExtensionContext } from 'vscode';
import { checksums } from '../platform/web/checksums';
import { activateOn } from './activate';
import { WHOLE_FILES } from './workspace-files';

export const activate = (context: ExtensionContext): void => activateOn({ ...WHOLE_FILES, checksums }, context);
