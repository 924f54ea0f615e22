// A throwaway VS Code profile, so that nothing touches the user's own settings and extensions.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

const QUIET = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
};

/** `unpacked` is the folder of an extension to install. */
export function createProfile({ settings, unpacked }) {
  const folder = mkdtempSync(join(tmpdir(), 'vscode-'));
  const dataFolder = join(folder, 'data');
  const extensionsFolder = join(folder, 'extensions');
  if (unpacked) cpSync(unpacked, join(extensionsFolder, basename(unpacked)), { recursive: true });
  mkdirSync(join(dataFolder, 'User'), { recursive: true });
  writeFileSync(join(dataFolder, 'User', 'settings.json'), JSON.stringify({ ...QUIET, ...settings }));
  return {
    folder,
    dataFolder,
    extensionsFolder,
    remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }),
  };
}
