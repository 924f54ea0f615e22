import { expect, it } from 'vitest';
import { routed, shownPage } from '../../../webview/shell/routes';
import { restoreView } from '../../../webview/shell/view-state';

const SET = {
  tabs: ['Segments', 'State', 'Plot', 'Frames', 'Constants', 'Kernels', 'Health'],
  underKernels: ['Header', 'Comments', 'Hex'],
};
const PCK = { tabs: ['Segments', 'Orientation', 'Plot', 'Header', 'Comments', 'Hex', 'Health'], underKernels: [] };

it('shows an orientation inside Frames in a set, and in its own tab for a file', () => {
  const { view } = restoreView(JSON.parse('{"version":1,"place":{"tab":"Orientation"},"scrolls":{}}'));
  expect(routed(view, view, SET)).toEqual({ tab: 'Frames', showsOrientation: true, framePart: 'Orientation' });
  expect(routed(view, view, PCK)).toEqual({ tab: 'Orientation' });
});

it("shows a file's pages under Kernels in a set", () => {
  expect(shownPage({ tab: 'Hex' }, SET, 'Segments')).toEqual({ page: 'Hex', selected: 'Kernels' });
  expect(shownPage({ tab: 'Hex' }, PCK, 'Segments')).toEqual({ page: 'Hex', selected: 'Hex' });
  expect(shownPage({ tab: 'Kernels' }, PCK, 'Segments')).toEqual({ page: 'Segments', selected: 'Segments' });
});

it("leads back to where the user was before a file's pages", () => {
  const header = routed({ tab: 'State' }, { tab: 'Header' }, SET);
  expect(routed(header, { ...header, tab: 'Hex' }, SET)).toEqual({ tab: 'Hex', cameFrom: 'State' });
});
