import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { runToEnd } from '../../../../src/core/base/job';
import { foldingRanges } from '../../../../src/core/tools/language/document';
import { explainAt } from '../../../../src/core/tools/language/hover';
import { definitionIn, frameAt, outlineOf } from '../../../../src/core/tools/language/outline';
import { fixture } from '../../../support/kernels';
import { data, fixedFrame, read, readMarked, textAt } from './documents';

const SITE = fixedFrame('SITE', 1400, 'IAU_MARS');

function hover(marked: string): string | undefined {
  const { document, cursor } = readMarked(marked);
  const explanation = explainAt(document, cursor);
  return explanation && [explanation.title, ...explanation.paragraphs].join(' | ');
}

it.each([
  [['BODY4▸99_RADII = ( 1 2 3 )'], /^MARS \(499\) \| The radii.* \| Unit: km\.$/],
  [['NAIF_BODY_CODE += 3▸01', "NAIF_BODY_NAME += 'LUNA'"], /^LUNA \(301\)$/],
  [
    [...SITE, "INS-5001_FOV_FRAME = 'SI▸TE'"],
    /^SITE \(1400\) \| Fixed-offset frame, relative to IAU_MARS, centred on MARS \(499\)\.$/,
  ],
  [["TKFRAME_X_RELATIVE = 'J2▸000'"], /^J2000 \(1\) \| Built-in inertial frame/],
  [['TKFRAME_X_ANG▸LES+=( 1 2 3 )', "TKFRAME_X_UNITS = 'ARCSECONDS'"], /Unit: arcseconds, as TKFRAME_X_UNITS says/],
  [['FRAME_1400_CLASS = ▸3'], /^CK frame/],
  [['SCLK01_MODULI_▸82 = ( 1', '2 )'], /^The clock of CASSINI \(-82\)/],
  // CSPICE: et2utc(0) is 11:58:55.816, and str2et('2017-01-01') is 536500869.1839298.
  [
    ['FRAME_X_EPOCH = @2000-JAN-1/▸12:00'],
    /^2000-01-01T11:58:55\.816 UTC \| 2000-01-01T12:00:00\.000 TDB, which is ET 0 /,
  ],
  [
    ['DELTET/DELTA_AT = ( 37,', '@2017-J▸AN-1 )'],
    /^2017-01-01T00:00:00\.000 UTC \| .*ET 536500869\.18393 .*takes it as UTC/,
  ],
  [['BODY1_CONSTANTS_JED_EPOCH = 24▸51545'], /ET 0$/],
  [['SCLK01_COEFFICIENTS_5 = ( 0 6▸0 1 )'], /^2000-01-01T11:59:55\.816 UTC/],
])('explains %j', (lines, expected) => {
  expect(hover(data(...lines))).toMatch(expected);
});

it('says nothing of prose, of plain numbers or of names that it does not know', () => {
  const texts = [
    `BODY499_RA▸DII = 1\n${data('A = 1')}`,
    data('BODY499_GM = 4▸99'),
    data('MY▸_OWN = 1'),
    data('FRAME_1400_CLA▸S = 4'),
    data('SCLK01_COEFFICIENTS_5 = ( ▸7 60 1 )'),
  ];
  expect(texts.map(hover)).toEqual(texts.map(() => undefined));
});

it('lists frames, bodies, instruments, clocks and kernels in the order of the file', () => {
  const lines = [
    ...SITE,
    'BODY499_GM = 1',
    'BODY499_RADII = ( 1',
    '2 3 )',
    "INS-5001_FOV_SHAPE = 'CIRCLE'",
    "NAIF_BODY_NAME = 'CAM'",
    'NAIF_BODY_CODE = -5001',
    'SCLK01_N_FIELDS_82 = 2',
    "KERNELS_TO_LOAD = 'spk/a.bsp'",
  ];
  const items = runToEnd(outlineOf(read(data(...lines))));
  expect(items.map(({ kind, name, line, lastLine }) => [kind, name, line, lastLine])).toEqual([
    ['frame', 'SITE (1400)', 3, 10],
    ['body', 'MARS (499)', 11, 13],
    ['instrument', 'CAM (-5001)', 14, 14],
    ['body', 'CAM (-5001)', 15, 15],
    ['clock', 'CASSINI (-82)', 17, 17],
    ['kernel', 'a.bsp', 18, 18],
  ]);
});

it('outlines every frame of a frame kernel once', () => {
  const text = readFileSync(fixture('archive/fk/kite.tf'), 'utf8');
  const names = [...text.matchAll(/^\s*FRAME_(-?\d+)_NAME\s*=\s*'(\w+)'/gm)].map(([, id, name]) => `${name} (${id})`);
  expect(names.length).toBeGreaterThan(3);
  expect(runToEnd(outlineOf(read(text))).flatMap(({ kind, name }) => (kind === 'frame' ? name : []))).toEqual(names);
});

it('folds prose, data and long lists, without the blank lines after them', () => {
  const ranges = foldingRanges(read('KPL/PCK\nProse.\n\n\\begindata\nA = ( 1\n2\n3 )\nB = 1\n\n\\begintext\nMore.\n'));
  expect(ranges.map(({ line, lastLine }) => [line, lastLine])).toEqual([
    [1, 2],
    [4, 8],
    [10, 11],
    [5, 7],
  ]);
});

it.each([
  ["TKFRAME_9_RELATIVE = 'si▸te'", 'FRAME_SITE'],
  ["TKFRAME_SI▸TE_UNITS = 'DEGREES'", 'FRAME_SITE'],
  ['OBJECT_499_FRAME = 14▸00', 'FRAME_1400_NAME'],
])('goes from %j to the definition', (line, variable) => {
  const { text, document, cursor } = readMarked(data(...SITE, line));
  expect(textAt(text, definitionIn(document.kernel, frameAt(document, cursor)!.frame)!)).toBe(variable);
});
