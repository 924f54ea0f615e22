import { expect, it } from 'vitest';
import { inspectKernel } from '../../../src/library';
import { view } from '../../support/fake-editor';
import { fixture, fixtureBytes, scratchFolder } from '../../support/kernels';

const scratch = scratchFolder();

it('saves a transfer file under the extension of its kind', async () => {
  const { ask, editor } = view(fixture('ck-2.xc'));
  editor.pickOutput.mockResolvedValue(scratch.file('out.bc'));
  await ask('saveBinary', {});
  expect(editor.pickOutput.mock.calls[0][0]).toBe('ck-2.bc');
  expect(inspectKernel(scratch.file('out.bc')).kind).toBe('CK');
});

it("wants an ID for an OEM's object, and rejects a bad one before it asks for a file", async () => {
  const text = fixtureBytes('orbit.oem').toString().replaceAll('= -999', '= 2026-001A');
  const { ask, editor } = view(scratch.write('a.oem', text));
  expect((await ask('overview', null)).files[0].decoded).toMatchObject({ askIdOf: 'TEST CRAFT' });
  await expect(ask('saveBinary', { id: 'craft' })).rejects.toMatchObject({ code: 'bad-argument' });
  await expect(ask('saveBinary', { id: '399' })).rejects.toThrow('its own centre');
  expect(editor.pickOutput).not.toHaveBeenCalled();
});
