// Finds the outside programs that `npm start` and the tests use.
import { realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const onPath = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, name));

function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The program that an environment variable names, or else the first of `names` on PATH. */
export function findProgram(variable, ...names) {
  const found = (process.env[variable] ? [process.env[variable]] : names.flatMap(onPath)).find(isFile);
  return found && realpathSync(found);
}

export function requireProgram(variable, ...names) {
  const found = findProgram(variable, ...names);
  if (!found) throw new Error(`${names[0]} was not found: put it on PATH, or set ${variable} to its path.`);
  return found;
}

function desktopCandidates() {
  if (process.platform === 'win32') {
    // PATH has bin\code.cmd, which would need a shell; the program itself is one folder up.
    const roots = [join(process.env.LOCALAPPDATA ?? homedir(), 'Programs'), process.env.ProgramFiles].filter(Boolean);
    return [...onPath('../Code.exe'), ...roots.map((root) => join(root, 'Microsoft VS Code', 'Code.exe'))];
  }
  const commands = ['code', 'code-insiders', 'codium'].flatMap(onPath);
  if (process.platform === 'darwin') {
    const command = 'Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';
    return [...commands, join('/', command), join(homedir(), command)];
  }
  const hasScreen = process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  return hasScreen ? [...commands, '/usr/share/code/bin/code', '/snap/bin/code'] : [];
}

/** In a remote window's terminal `code` only forwards to that window, and cannot load an extension from a folder. */
export const findDesktopVSCode = () => desktopCandidates().find((path) => isFile(path) && !path.includes('remote-cli'));
