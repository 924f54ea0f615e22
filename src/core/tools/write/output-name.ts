import { shownName } from '../../containers/byte-source';

/** Whoever writes to such a name expects text. */
const TEXT_EXTENSION = /\.(csv|tsv|txt|json|xml|oem|tle|e|xlsx?|obj|tm|xsp|xpc|xc)$/i;

/** Whoever writes to such a name expects a workbook or a kernel. */
const BINARY_EXTENSION = /\.(xlsx?|ods|bsp|bpc|bc)$/i;

/** For a table that is written to `out`. */
export function warningsOnTableName(out: string, format: string): string[] {
  const extension = BINARY_EXTENSION.exec(out)?.[0];
  if (!extension) return [];
  return [
    `${shownName(out)} holds ${format.toUpperCase()} text, and is no ${extension} file. End its name in .${format}.`,
  ];
}

/** For a binary kernel that is written to `out`. */
export function warningsOnName(out: string): string[] {
  const extension = TEXT_EXTENSION.exec(out)?.[0];
  if (!extension) return [];
  return [
    `${shownName(out)} is a binary kernel, and no ${extension} file. End its name in .bsp, .bpc or .bc. For a table or an OEM, use "spice-kernel state" with --out.`,
  ];
}
