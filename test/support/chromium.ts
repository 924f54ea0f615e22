import { type Browser, chromium } from 'playwright-core';
import { requireProgram } from '../../scripts/launch/programs.mjs';

const LOOPBACK_ONLY = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** A headless browser, from CHROMIUM or PATH, that reaches 127.0.0.1 and nothing else, also as `aliases`. Always close it. */
export function launchChromium(aliases: string[] = []): Promise<Browser> {
  const executablePath = requireProgram('CHROMIUM', 'chromium', 'chromium-browser', 'google-chrome');
  const rules = [...aliases.map((name) => `MAP ${name} 127.0.0.1`), 'MAP * ~NOTFOUND', 'EXCLUDE 127.0.0.1'];
  return chromium.launch({ executablePath, args: [...LOOPBACK_ONLY, `--host-resolver-rules=${rules.join(', ')}`] });
}
