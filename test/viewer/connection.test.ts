import { describe, expect, it, onTestFinished } from 'vitest';
import { Connection } from '../../src/viewer/connection';
import { type ToView } from '../../src/viewer/protocol';
import { Session } from '../../src/viewer/session';
import { BROWSER_HOST, view } from '../support/fake-editor';
import { fixtureBytes, SAMPLE, scratchFolder } from '../support/kernels';

const scratch = scratchFolder();

describe('a connection', () => {
  it('sends a webview that is loading to its tab before it answers it', async () => {
    const session = new Session(BROWSER_HOST, SAMPLE);
    onTestFinished(() => session.close());
    const sent: ToView[] = [];
    const connection = new Connection(session, (message) => sent.push(message));
    connection.navigate({ tab: 'Health' });
    expect(sent).toEqual([]);
    await connection.receive({ id: 1, method: 'overview', params: null });
    expect(sent[0]).toEqual({ event: 'navigate', to: { tab: 'Health' } });
    expect(sent.at(-1)).toMatchObject({ id: 1, result: { primary: 0 } });
  });

  it('drops a request that refers to files as they were', async () => {
    const path = scratch.write('changing.bsp', fixtureBytes('sound.bsp'));
    const { ask } = view(path);
    const { revision } = await ask('overview', null);
    scratch.write('changing.bsp', fixtureBytes('seams.bsp'));
    await expect(ask('header', { file: 0 }, revision)).rejects.toMatchObject({ code: 'cancelled' });
    expect((await ask('overview', null)).summary).toContain('6 segments');
  });

  it('cancels a job', async () => {
    const call = view(SAMPLE).client.call('fullCheck', null);
    call.cancel();
    await expect(call.result).rejects.toMatchObject({ code: 'cancelled' });
  });
});
