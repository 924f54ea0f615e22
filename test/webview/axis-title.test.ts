import { expect, it } from 'vitest';
import { titleLines } from '../../webview/tabs/plot/chart/axis-title';

const byLength = (text: string) => text.length;

it('breaks a long axis title between words, and keeps a short one on its line', () => {
  expect(titleLines('Separation from JUPITER BARYCENTER (deg)', 20, byLength)).toEqual([
    'Separation from',
    'JUPITER BARYCENTER',
    '(deg)',
  ]);
  expect(titleLines('Range (km)', 10, byLength)).toEqual(['Range (km)']);
});
