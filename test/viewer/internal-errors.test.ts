import { expect, test } from 'vitest';
import { checksums } from '../../src/platform/node/checksums';
import { DISK } from '../../src/platform/node/disk';
import { Connection } from '../../src/viewer/connection';
import { DEFAULT_SETTINGS } from '../../src/viewer/host';
import { Session } from '../../src/viewer/session';
import { SAMPLE } from '../support/kernels';

async function ask(method, params, changes = {}) {
  const [reports, replies] = [[], []];
  const errorLog = { where: 'in the log', write: (report) => reports.push(report) };
  const session = new Session(
    { files: DISK, settings: () => DEFAULT_SETTINGS, checksums, errorLog, ...changes },
    SAMPLE,
  );
  await new Connection(session, (reply) => replies.push(reply)).receive({ id: 1, method, params });
  session.close();
  return { reports, refusal: replies.at(-1).refusal };
}

test('an exception in a handler is logged with its stack, and owned', async () => {
  function brokenSettings() {
    throw new TypeError('x is not a function');
  }
  const { reports, refusal } = await ask('overview', null, { settings: brokenSettings });
  expect(refusal.code).toBe('internal-error');
  expect(refusal.message).toMatch(/fault in SPICE Kernel Viewer.*TypeError: x is not a function.*in the log/);
  expect(reports).toEqual([
    expect.stringMatching(/"overview":\nTypeError: x is not a function\n +at .*brokenSettings/),
  ]);
});

test("the page's own exception is logged with the page's stack", async () => {
  const { reports, refusal } = await ask('pageError', {
    name: 'RangeError',
    message: 'far',
    stack: 'draw@webview.js:1',
  });
  expect(refusal.code).toBe('internal-error');
  expect(reports).toEqual([expect.stringContaining('RangeError: far\ndraw@webview.js:1')]);
});

test('an error is not logged', async () => {
  expect(await ask('nothing', null)).toMatchObject({ reports: [], refusal: { code: 'bad-argument' } });
});
