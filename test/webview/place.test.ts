import { expect, it } from 'vitest';
import { placeAmong, restorePlace, storedPlace } from '../../webview/shell/place';

it('reads a place that was stored in format 1', () => {
  const stored =
    '{"version":1,"place":{"tab":"Hex","file":0,"bytes":{"offset":4096,"length":8}},"scrolls":{"segments":12.5}}';
  const { place, scrolls } = restorePlace(JSON.parse(stored));
  expect(place).toEqual({ tab: 'Hex', file: 0, bytes: { offset: 4096, length: 8 } });
  expect(restorePlace(storedPlace(place, scrolls)).scrolls).toEqual({ segments: 12.5 });
});

it.each([undefined, null, 'text', { version: 99, place: { tab: 'Hex' } }])('starts afresh from %j', (stored) => {
  expect(restorePlace(stored)).toEqual({ place: {}, scrolls: {} });
});

it('keeps a selection among the same files, and drops it when they are reordered', () => {
  const place = { ...placeAmong({ tab: 'State' }, ['a', 'b']), segment: { file: 1, index: 3 } };
  expect(placeAmong(place, ['a', 'b']).segment).toEqual({ file: 1, index: 3 });
  expect(placeAmong(place, ['b', 'a'])).toMatchObject({ tab: 'State', segment: undefined });
});
