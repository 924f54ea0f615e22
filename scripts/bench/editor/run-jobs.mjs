// Runs requests through the viewer's own session and connection, and watches the event loop meanwhile.
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { checksums } from '../../../src/platform/node/checksums';
import { indexOnDisk } from '../../../src/platform/node/kernel-index';
import { STANDARD_CONSTANTS } from '../../../src/platform/node/paths';
import { writeSafely } from '../../../src/platform/node/safe-write';
import { Connection } from '../../../src/viewer/connection';
import { DEFAULT_SETTINGS } from '../../../src/viewer/host';
import { Session } from '../../../src/viewer/session';

/** A request that runs longer is cancelled, as a user might. */
const PATIENCE_MILLISECONDS = 5000;

/** The longest time, in milliseconds, in which no timer could run. */
export async function longestHold(work) {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  // The monitor counts from its first tick, and to its last.
  await sleep(5);
  await work();
  await sleep(5);
  delays.disable();
  return delays.max / 1e6;
}

function connect(path, { files, folder, post }) {
  // In place of the save dialog.
  const editor = { pickOutput: async () => join(folder, 'output'), writeFile: writeSafely };
  const host = {
    files,
    index: indexOnDisk(files),
    errorLog: { where: 'above', write: console.error },
    constantsPath: STANDARD_CONSTANTS,
  };
  const session = new Session({ ...host, settings: () => DEFAULT_SETTINGS, checksums, editor }, path);
  let refusal;
  let id = 0;
  const connection = new Connection(session, (message) => {
    refusal = message.refusal ?? message.result?.refusal;
    post(message);
  });
  async function request([method, params]) {
    const timer = setTimeout(() => connection.receive({ cancel: id }), PATIENCE_MILLISECONDS);
    await connection.receive({ id: ++id, method, params });
    clearTimeout(timer);
    if (refusal && refusal.code !== 'cancelled') throw new Error(`${method} on ${path}: ${refusal.message}`);
  }
  return { request, close: () => session.close() };
}

/** The longest hold of each job. The first one opens the kernel. */
export async function runJobs({ path, jobs }, surroundings) {
  const holds = {};
  let viewer;
  for (const [name, requests] of Object.entries(jobs)) {
    holds[name] = await longestHold(async () => {
      viewer ??= connect(path, surroundings);
      for (const request of requests) {
        await viewer.request(request);
        // A webview's messages come in turns of their own.
        await sleep(2);
      }
    });
  }
  viewer.close();
  return holds;
}
