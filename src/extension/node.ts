// The entry for an extension host that runs on Node: desktop VS Code, and any remote one.
import type { ExtensionContext } from 'vscode';
import { NODE_PLATFORM } from '../platform/node';
import { openGitVersion } from '../platform/node/git';
import { activateOn } from './activate';

export const activate = (context: ExtensionContext): void => activateOn({ ...NODE_PLATFORM, openGitVersion }, context);
