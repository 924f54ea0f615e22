import { expect, it } from 'vitest';
import { viewOfFiles, restoreView, storedView } from '../../../webview/shell/view-state';

it('reads a view that was stored in format 1', () => {
  const stored =
    '{"version":1,"place":{"tab":"Hex","file":0,"bytes":{"offset":4096,"length":8}},"scrolls":{"segments":12.5}}';
  const { view, scrolls } = restoreView(JSON.parse(stored));
  expect(view).toEqual({ tab: 'Hex', file: 0, bytes: { offset: 4096, length: 8 } });
  expect(restoreView(storedView(view, scrolls)).scrolls).toEqual({ segments: 12.5 });
});

it('migrates the tabs that Constants has joined, and keeps all else', () => {
  const stored =
    '{"version":1,"place":{"tab":"Variables","jobTabs":["Export"],"filesKey":-1402211,"query":{"target":"-143","observer":"MARS","frame":"J2000","correction":"LT","epoch":"2019-05-08","orientation":"IAU_MARS"},"arrangement":{"filter":"mars","expanded":["SPK 499"]},"timeWindow":[6e8,7e8]},"scrolls":{"segments":3}}';
  const { place, scrolls } = JSON.parse(stored);
  expect(restoreView(JSON.parse(stored))).toEqual({
    view: { ...place, tab: 'Constants', constants: 'Variables' },
    scrolls,
  });
  expect(restoreView({ version: 1, place: { tab: 'Bodies' } }).view).toEqual({ tab: 'Constants', constants: 'Bodies' });
});

it.each([undefined, null, 'text', { version: 99, place: { tab: 'Hex' } }])('starts afresh from %j', (stored) => {
  expect(restoreView(stored)).toEqual({ view: {}, scrolls: {} });
});

it('keeps a selection among the same files, and drops it when they are reordered', () => {
  const view = { ...viewOfFiles({ tab: 'State' }, ['a', 'b']), segment: { file: 1, index: 3 } };
  expect(viewOfFiles(view, ['a', 'b']).segment).toEqual({ file: 1, index: 3 });
  expect(viewOfFiles(view, ['b', 'a'])).toMatchObject({ tab: 'State', segment: undefined });
});

const placeOfVersion2 = (place: string) =>
  restoreView(JSON.parse(`{"version":2,"place":{${place}},"scrolls":{}}`)).view;
const TYPED = '"plotSpan":[10,20],"typedSpan":{"start":"ET 10","stop":"ET 20","span":[10,20]}';

it.each([
  ['a zoomed plot', '"plotSpan":[12,14],"typedSpan":{"start":"ET 10","stop":"ET 20","span":[10,20]}', [12, 14]],
  ['a typed span', TYPED, ['ET 10', 'ET 20']],
  [
    'Export, if it was open',
    `"tab":"Export",${TYPED},"fields":{"export.span":{"value":{"stop":"ET 99"}}}`,
    ['ET 10', 'ET 99'],
  ],
  ['a selection in the timeline', `"tab":"Subset",${TYPED},"cut":{"span":[1,2],"bodies":[301]}`, [1, 2]],
  [
    'Subset, if no other tab had one',
    '"fields":{"subset.span":{"value":{"start":"2026-01-01"}}}',
    ['2026-01-01', null],
  ],
])('takes the shared span of a place of version 2 from %s', (_, place, span) => {
  expect(placeOfVersion2(place).span).toEqual(span);
});

it.each([1, 2])('keeps the plot and the search of a place of version %i', (version) => {
  const kept = { tab: 'Plot', question: { kind: 'passes' }, plotOthers: ['SUN'], exportQuantities: ['altitude'] };
  expect(restoreView({ version, place: { ...kept, plotSpan: [1, 2] } }).view).toEqual({
    ...kept,
    span: [1, 2],
    showsEvents: true,
  });
});
