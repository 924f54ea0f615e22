import { expect, it } from 'vitest';
import { scratchFolder } from '../support/kernels';
import { bundleSuite } from './host/bundle.mjs';
import { runExtensionTests } from './rig';

const scratch = scratchFolder();

it('passes the extension-host suite in code-server', async () => {
  expect(await runExtensionTests({ ...(await bundleSuite()), folder: scratch.path })).toBe(0);
});
