import { expect, it } from 'vitest';
import { inspectKernel } from '../../../src/library';
import { errorFrom } from '../../support/expectations';
import { fixtureBytes, scratchFolder } from '../../support/kernels';

const folder = scratchFolder();
const encoded = fixtureBytes('sound.bsp').toString('base64').replace(/.{76}/g, '$&\n');
const title = 'JPL Planetary Ephemeris DE440/LE440'.padEnd(84 * 3);

it.each([
  ['a reply in JSON', JSON.stringify({ kernel: encoded }), 'jq -r .kernel REPLY | base64 -d'],
  ['a reply in text', `Your kernel:\n\n${encoded}`, 'base64 -d'],
  ['an error in JSON', '{"code":"400","message":"no such object"}', '"no such object"'],
  ['an error in XML', '<?xml version="1.0"?>\n<Error><Message>Access Denied</Message></Error>', '"Access Denied"'],
  ["JPL's binary layout", Buffer.concat([Buffer.from(title), Buffer.alloc(4000)]), 'DE440 in its older binary layout'],
  ["JPL's ASCII header", 'KSIZE=  2036    NCOEFF=  1018\n\nGROUP   1010', 'ASCII form'],
  ['a PDS label', '<?xml version="1.0"?>\n<Product_SPICE_Kernel>', 'PDS label'],
  ['a table of directions', 'utc,ra_deg,dec_deg\n2026-01-01,10,20\n', 'a table of epochs with x, y and z'],
  ['any other file', 'a shopping list', 'the file that you meant'],
])('%s is named, and no second download is advised', (_what, content, words) => {
  const { code, message } = errorFrom(() => inspectKernel(folder.write('kernel.bsp', content)));
  expect([code, message]).toEqual(['not-a-kernel', expect.stringContaining(words)]);
  expect(message).not.toMatch(/download it again/i);
});
