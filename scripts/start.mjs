// Shows the sample kernel in the best viewer at hand: desktop VS Code, code-server, or an ordinary browser.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startCodeServer, windowUrl } from './launch/code-server.mjs';
import { createProfile } from './launch/profile.mjs';
import { findDesktopVSCode, findProgram } from './launch/programs.mjs';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const sample = join(root, 'media', 'de421-sample.bsp');
const opener = join(root, 'scripts', 'launch', 'opener');

function openInDesktop(program) {
  console.log(`Opening the sample in ${program}`);
  // The window outlives this script, so its profile is left to the system's cleaning of temporary files.
  const profile = createProfile({ unpacked: opener });
  const flags = [
    `--user-data-dir=${profile.dataFolder}`,
    `--extensions-dir=${profile.extensionsFolder}`,
    `--extensionDevelopmentPath=${root}`,
    '--disable-workspace-trust',
  ];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const { status, error } = spawnSync(program, [...flags, dirname(sample)], { env, stdio: 'inherit' });
  if (status === 0) return;
  profile.remove();
  throw error ?? new Error(`it ended with status ${status}`);
}

async function openInCodeServer(program) {
  // code-server includes a terminal, and a machine's other users can reach its loopback ports.
  const password = randomBytes(12).toString('hex');
  const { origin } = await startCodeServer(program, { unpacked: opener, password });
  const url = windowUrl(origin, dirname(sample), { extensionDevelopmentPath: root });
  console.log(`Open this address to see the sample in VS Code:\n\n  ${url}\n`);
  console.log(`The password is ${password}\nCtrl+C stops the server.`);
}

function openInBrowser() {
  const { status } = spawnSync(process.execPath, [join(root, 'dist', 'cli.js'), 'view', sample], { stdio: 'inherit' });
  process.exitCode = status ?? 1;
}

async function opens(program, open) {
  if (!program) return false;
  try {
    await open(program);
    return true;
  } catch (error) {
    console.error(`${program} did not start: ${error.message}`);
    return false;
  }
}

const opened =
  (await opens(findDesktopVSCode(), openInDesktop)) ||
  (await opens(findProgram('CODE_SERVER', 'code-server'), openInCodeServer));
if (!opened) openInBrowser();
