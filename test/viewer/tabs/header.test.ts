import { expect, it } from 'vitest';
import { answer } from '../../support/answers';
import { view } from '../../support/fake-editor';
import { fixture, fixtureBytes } from '../../support/kernels';

it('shows the file record as CSPICE reads it', async () => {
  const { idWord, nd, ni, internalName, firstSummaryRecord, lastSummaryRecord, firstFreeAddress } = answer(
    'structure',
    'many.bsp',
  ).info.header;
  const { fields } = await view(fixture('many.bsp')).ask('header', { file: 0 });
  expect(fields.slice(0, 7).map(({ value }) => value)).toEqual(
    [idWord, nd, ni, internalName, firstSummaryRecord, lastSummaryRecord, firstFreeAddress].map(String),
  );
  expect(fields.map(({ offset }) => offset)).toEqual([0, 8, 12, 16, 76, 80, 84, 88, 699]);
});

it('maps every byte of the file once', async () => {
  const { map } = await view(fixture('many.bsp')).ask('header', { file: 0 });
  expect([...map.map(({ start }) => start), fixtureBytes('many.bsp').length]).toEqual([
    0,
    ...map.map(({ end }) => end),
  ]);
  expect(map.filter(({ kind }) => kind === 'summaries').map(({ name }) => name)).toEqual(
    ['1 to 25', '26 to 50', '51 to 61'].map((range) => `Summaries of segments ${range}`),
  );
});

it('rejects a text kernel, and a file that the set lacks', async () => {
  const { ask } = view(fixture('constants.tpc'));
  await expect(ask('header', { file: 0 })).rejects.toMatchObject({ code: 'unsupported' });
  await expect(ask('header', { file: 1 })).rejects.toMatchObject({ code: 'bad-argument' });
});
