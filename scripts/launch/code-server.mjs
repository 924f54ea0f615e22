// Runs code-server, which is VS Code for a browser, on a free loopback port.
import { execFile, spawn } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { createProfile } from './profile.mjs';

const FLAGS = ['--bind-addr=127.0.0.1:0', '--disable-telemetry', '--disable-update-check', '--disable-proxy'];
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

function environment(program, profile, password) {
  return {
    ...process.env,
    // conda-forge's launcher runs the first `node` on PATH, which must be the one beside it.
    PATH: dirname(program) + delimiter + process.env.PATH,
    // An empty gallery turns the marketplace off.
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: profile.folder,
    XDG_RUNTIME_DIR: profile.folder,
    PASSWORD: password,
    // Each of these would override a flag, or hand the job to a window that is already open.
    PORT: undefined,
    CODE_SERVER_HOST: undefined,
    HASHED_PASSWORD: undefined,
    VSCODE_IPC_HOOK_CLI: undefined,
  };
}

function killGroup(child) {
  try {
    if (child?.pid) process.kill(-child.pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/**
 * Resolves once the server listens. It ends, and its profile goes, at `stop()` or when this process ends.
 * @param {string} program
 * @param {{ vsix?: string, unpacked?: string, settings?: object, password?: string, workspaceTrust?: boolean }} options
 */
export async function startCodeServer(program, { vsix, unpacked, settings, password, workspaceTrust = false }) {
  const profile = createProfile({ settings, unpacked });
  // The launcher splits its arguments at spaces, so paths are relative to the profile.
  const options = { cwd: profile.folder, env: environment(program, profile, password) };
  const profileFlags = [
    '--config=config.yaml',
    `--user-data-dir=${basename(profile.dataFolder)}`,
    `--extensions-dir=${basename(profile.extensionsFolder)}`,
  ];
  let server;
  let log = '';

  const interrupted = () => process.exit(1);
  function stop() {
    process.off('exit', stop);
    for (const signal of SIGNALS) process.off(signal, interrupted);
    killGroup(server);
    server = undefined;
    profile.remove();
  }
  process.on('exit', stop);
  for (const signal of SIGNALS) process.on(signal, interrupted);

  try {
    if (vsix) {
      copyFileSync(vsix, join(profile.folder, 'extension.vsix'));
      await promisify(execFile)(program, [...profileFlags, '--install-extension=extension.vsix'], options);
    }
    const flags = [...profileFlags, ...FLAGS, `--auth=${password ? 'password' : 'none'}`];
    if (!workspaceTrust) flags.push('--disable-workspace-trust');
    // A process group of its own lets `stop` reach the extension host too.
    server = spawn(program, flags, { ...options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    /** @type {string} */
    const origin = await new Promise((resolve, reject) => {
      server.on('error', reject).on('exit', () => reject(new Error(`code-server ended early:\n${log}`)));
      for (const stream of [server.stdout, server.stderr]) {
        stream.on('data', (chunk) => {
          log += chunk;
          const listening = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
          if (listening) resolve(listening[1]);
        });
      }
    });
    return { origin, stop, log: () => log };
  } catch (error) {
    stop();
    throw error;
  }
}

/**
 * The address of a window on `folder`.
 * @param {Record<string, string>} paths Start-up options that name a file, such as `extensionDevelopmentPath`.
 */
export function windowUrl(origin, folder, paths = {}) {
  const url = new URL(origin);
  const remote = (path) => `vscode-remote://${url.host}${pathToFileURL(path).pathname}`;
  const payload = Object.entries(paths).map(([option, path]) => [option, remote(path)]);
  url.searchParams.set('folder', folder);
  if (payload.length > 0) url.searchParams.set('payload', JSON.stringify(payload));
  return url.href;
}
