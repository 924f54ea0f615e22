import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { view } from '../../support/fake-editor';
import { DAY, fixture, fixtureBytes, scratchFolder, START, summaryOffsets } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();

describe('a subset', () => {
  it('says when the file holds less than the window', async () => {
    const { ask } = view(fixture('sound.bsp'));
    const preview = (stop: string) => ask('previewSubset', { file: 0, span: { start: '2026-01-01', stop } });
    expect((await preview('2026-01-02')).shortTo).toBeUndefined();
    expect((await preview('2026-02-01')).shortTo?.[1]).toBe(START + 2 * DAY);
  });

  it('rejects an empty window in the scale that was typed', async () => {
    const span = { start: '2027-01-01', stop: '2027-01-02' };
    await expect(view(fixture('sound.bsp')).ask('previewSubset', { file: 0, span })).rejects.toMatchObject({
      message: expect.stringMatching(/from 2027-01-01T00:00:00.000 UTC .* covers 2025-12-31T23:58:50.81\d UTC/),
    });
  });

  it('accounts for the bodies past those that it lists', async () => {
    const arcs = Array.from({ length: 2500 }, (_, i) => ({ body: 2000001 + i, start: 0, stop: 1, series: [[1]] }));
    const { bodies, unlisted } = await view(scratch.write('bodies.bsp', madeKernel(arcs))).ask('subsetChoices', {
      file: 0,
    });
    expect([...bodies.map(({ id }) => id), ...unlisted]).toEqual(arcs.map(({ body }) => body));
  });

  it('is written where the user says, with the chosen bodies and times', async () => {
    const { ask, editor } = view(fixture('sound.bsp'));
    const path = scratch.file('cut.bsp');
    editor.pickOutput.mockResolvedValue(path);
    const span = { start: '2026-01-01T12:00 TDB', stop: '2026-01-02 TDB' };
    const written = await ask('extractSubset', { file: 0, span, bodies: [-2] });
    expect(editor.pickOutput.mock.calls[0][0]).toBe('sound-subset.bsp');
    const bytes = readFileSync(path);
    expect(written).toEqual({ path, open: path, bytes: bytes.length });
    const summaries = summaryOffsets(bytes).map((at) => [
      bytes.readDoubleLE(at),
      bytes.readDoubleLE(at + 8),
      bytes.readInt32LE(at + 16),
    ]);
    expect(summaries).toEqual([[START + DAY / 2, START + DAY, -2]]);
  });

  it('is never written over its source', async () => {
    const path = scratch.write('source.bsp', fixtureBytes('sound.bsp'));
    const { ask, editor } = view(path);
    editor.pickOutput.mockResolvedValue(path);
    const span = { start: '2026-01-01', stop: '2026-01-02' };
    await expect(ask('extractSubset', { file: 0, span })).rejects.toMatchObject({ code: 'bad-argument' });
    expect(readFileSync(path).equals(fixtureBytes('sound.bsp'))).toBe(true);
  });
});
