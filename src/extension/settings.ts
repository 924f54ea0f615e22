import * as vscode from 'vscode';
import { DEFAULT_SETTINGS, type Settings } from '../viewer/host';

export const SETTINGS_SECTION = 'spiceKernel';

export function readSettings(): Settings {
  const settings = vscode.workspace.getConfiguration(SETTINGS_SECTION);
  const frame: unknown = settings.get('defaultFrame');
  return {
    timeScale: settings.get('timeScale') === 'UTC' ? 'UTC' : 'TDB',
    distanceUnit: settings.get('distanceUnit') === 'au' ? 'au' : 'km',
    defaultFrame: typeof frame === 'string' && frame.trim() !== '' ? frame : DEFAULT_SETTINGS.defaultFrame,
  };
}
