import { printable } from '../core/base/format';

/** VS Code reads `[…](…)` as a link in notifications and prompts, and `$(…)` as an icon; a zero-width space stops both. */
export const plainText = (text: string): string => printable(text).replace(/([\]$])\(/g, '$1\u200b(');
