import { expect, it, vi } from 'vitest';
import { nameFitter } from '../../webview/common/tables/ShortName';
import { shortenerAmong, shownText } from '../../webview/common/tables/short-names';

vi.mock('../../webview/common/tables/text-width', () => ({
  CELL_PADDING: 12,
  cellTextMeasure: () => (text) => Math.ceil(6.3 * text.length),
}));

it.each(['', ' (-161234)'])('keeps a name whole in a column that was sized for it, with "%s" beside it', (id) => {
  const name = 'KITE (DEMO)';
  const width = Math.ceil(6.3 * (name + id).length) + 12;
  const fit = nameFitter([name]);
  expect([width, width - 1].map((pixels) => shownText(fit(name, pixels, id)))).toEqual([name, 'KITE…']);
});

function shortened(names: string[], length: number): string[] {
  const shorten = shortenerAmong(names);
  return names.map((name) => shownText(shorten(name, (text) => text.length <= length)));
}

it('leaves a name that fits alone', () => {
  expect(shortened(['ROVER_MAST', 'ROVER_ARM'], 10)).toEqual(['ROVER_MAST', 'ROVER_ARM']);
});

it('cuts what names share, at their start, in their middle or at their end', () => {
  expect(shortened(['M2020_ROVER_MAST', 'M2020_ROVER_ARM'], 6)).toEqual(['…MAST', '…ARM']);
  expect(shortened(['hga_2019_v01.bc', 'sc_2019_v01.bc'], 4)).toEqual(['hga…', 'sc…']);
  expect(shortened(['a_long_middle_1', 'a_long_middle_2', 'b_long_middle_1'], 3)).toEqual(['a…1', 'a…2', 'b…1']);
});

it('never makes one name read as another', () => {
  expect(shortened(['MARS', 'MARS BARYCENTER', 'VENUS BARYCENTER'], 6)).toEqual(['MARS', 'MARS BARYCENTER', 'VENUS…']);
});

it("keeps an archive's names apart at every width, and each one whole beneath the ellipses", () => {
  const names = ['sc', 'sa', 'hga'].flatMap((part) =>
    ['20190101_20200101', '20200101_20190101', '20200101_20200101'].flatMap((span) =>
      ['v01', 'v02', 'v01_fixed'].map((version) => `ck/em16_tgo_${part}_${span}_${version}.bc`),
    ),
  );
  for (let length = 0; length < 50; length++) expect(new Set(shortened(names, length)).size).toBe(names.length);
  expect(Math.max(...shortened(names, 34).map((text) => text.length))).toBeLessThanOrEqual(34);
  const shorten = shortenerAmong(names);
  expect(
    names.map((name) =>
      shorten(name, () => false)
        .map(({ text }) => text)
        .join(''),
    ),
  ).toEqual(names);
});
