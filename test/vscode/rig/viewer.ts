// The kernel viewer, by the roles and labels that a user meets.
import type { VSCode } from '../rig';
import { until } from '../../support/until';

export function viewerActions({ page, webview, openFile }: VSCode) {
  const tab = (name: string) => webview().getByRole('tab', { name, exact: true });
  const panel = () => webview().getByRole('tabpanel');
  const button = (name: string | RegExp) => webview().getByRole('button', { name, exact: true });
  const field = (label: string) => panel().getByLabel(label, { exact: true });
  /** With single spaces, as it reads. */
  const shownText = async () => (await webview().locator('main').innerText()).replace(/\s+/g, ' ');

  /** Opens one of the tab's menus, and picks an item. */
  async function pickFrom(menu: string, item: string): Promise<void> {
    await button(menu).click();
    await webview().getByRole('menu').getByText(item, { exact: true }).click();
  }

  return {
    pickFrom,
    tab,
    panel,
    button,
    field,
    shownText,
    row: (name: string | RegExp) => panel().getByRole('row', { name }),

    async openKernel(file: string): Promise<void> {
      await openFile(file);
      await tab('Health').waitFor();
    },

    /** Points at the middle of a shape, once it is drawn, and gives what is read there. */
    async hoverOverShape(): Promise<Record<string, number>> {
      await panel().locator('canvas[aria-busy=false]').hover();
      const pattern = /Latitude (\S+)°, longitude (\S+)° east, radius (\S+) km, plate (\d+)/;
      const match = await until(async () => pattern.exec(await shownText()), 'the point under the pointer');
      const [latitude, longitude, radius, plate] = match.slice(1).map(Number);
      return { latitude, longitude, radius, plate };
    },

    /** Fills fields of the open tab, by label. */
    async fill(values: Record<string, string>): Promise<void> {
      for (const [label, value] of Object.entries(values)) await field(label).fill(value);
    },

    /** The numbers in the first cells of a table of quantities. */
    async numbersIn(table: string): Promise<number[]> {
      const cells = panel().getByRole('table', { name: table }).locator('td.number');
      await cells.first().waitFor();
      return (await cells.allInnerTexts()).map(Number);
    },

    /** Picks an item of the Copy menu, and gives what it put on the clipboard. */
    async copied(label: string): Promise<string> {
      await page.evaluate(() => navigator.clipboard.writeText(''));
      await pickFrom('Copy', label);
      return until(() => page.evaluate(() => navigator.clipboard.readText()), 'the clipboard');
    },
  };
}
