// The tests' driver for real VS Code.
import { importTypeScript } from '../project.mjs';

export const { packagedExtension, runExtensionTests, startVSCode, until } =
  await importTypeScript('test/vscode/rig.ts');
