// Tables of an orbit whose true state is known at every epoch.
import { orbitAt } from './made-oem';

/** From 2026-02-03T04:00:00 TDB. */
export const TABLE_START = 823_363_200;
export const TABLE_ROWS = (() => {
  const seconds = Array.from({ length: 100 }, (_, i) => 60 * i);
  return orbitAt(seconds).map((state, i) => ({
    seconds: seconds[i],
    date: new Date(Date.UTC(2026, 1, 3, 4) + 1000 * seconds[i]).toISOString().slice(0, 19),
    state,
  }));
})();

export const tableText = (header: string, cells = ({ date, state }): unknown[] => [date, ...state], separator = ',') =>
  [header, ...TABLE_ROWS.map((row) => cells(row).join(separator)), ''].join('\n');
