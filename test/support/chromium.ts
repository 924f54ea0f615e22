import { type Browser, chromium } from 'playwright-core';
import { requireProgram } from '../../scripts/launch/programs.mjs';

const LOOPBACK_ONLY = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** A headless browser, from CHROMIUM or PATH, that reaches 127.0.0.1 and nothing else. Always close it. */
export function launchChromium(): Promise<Browser> {
  const executablePath = requireProgram('CHROMIUM', 'chromium', 'chromium-browser', 'google-chrome');
  return chromium.launch({ executablePath, args: LOOPBACK_ONLY });
}
