import { spawn } from 'node:child_process';

function opener(): string[] | undefined {
  const { BROWSER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (BROWSER) return [BROWSER];
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler'];
  if (process.platform === 'darwin') return ['open'];
  // With no screen, xdg-open would start a text browser.
  return DISPLAY || WAYLAND_DISPLAY ? ['xdg-open'] : undefined;
}

/** Tells whether a program was started. The browser outlives this process. */
export function openInBrowser(url: string): Promise<boolean> {
  const [program, ...flags] = opener() ?? [];
  return new Promise((resolve) => {
    if (program === undefined) return resolve(false);
    spawn(program, [...flags, url], { detached: true, stdio: 'ignore' })
      .on('spawn', () => resolve(true))
      .on('error', () => resolve(false))
      .unref();
  });
}
