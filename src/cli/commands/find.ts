import type { Command } from 'commander';
import { countOf, quote } from '../../core/base/format';
import { notesOnClocks } from '../../core/set/clock-epochs';
import { clockNote, kernelCount } from '../../reports/folder';
import { findIn, folderLines, openFolder } from '../folders';
import { EPOCH_HELP, examples } from '../help';
import { note, tell } from '../terminal/messages';
import { print, printJson } from '../terminal/output';

interface Options {
  body?: string;
  epoch?: string;
  utc?: boolean;
  json?: boolean;
  cache: boolean;
}

export const addFind = (program: Command): Command =>
  program
    .command('find')
    .summary('find the kernels in a folder that cover a body or an epoch')
    .description('List the kernels beneath a folder, or those of them that cover a body, an epoch or both.')
    .argument('<FOLDER>', 'searched with all the folders in it')
    .option('--body <BODY>', 'a body, or the frame of a CK or a binary PCK, by name or ID')
    .option('--epoch <EPOCH>', 'only files that have data at this instant')
    .option('--utc', 'show times in UTC, not TDB')
    .option('--json', 'print JSON')
    .option('--no-cache', 'read every file, and store nothing')
    .addHelpText('after', EPOCH_HELP)
    .addHelpText('after', examples('find kernels --body TITAN --epoch 2005-01-14', 'find kernels --json'))
    .action(find);

async function find(folder: string, { body, epoch, utc, json, cache }: Options): Promise<void> {
  const catalogue = await openFolder(folder, cache, body === undefined ? [] : [body]);
  const isSubject = body === undefined ? undefined : catalogue.subjectsNamed(body);
  const context = { subjects: body === undefined ? [] : [body] };
  const at = epoch === undefined ? undefined : catalogue.set.readEpoch(epoch, context);
  notesOnClocks(catalogue.set, [epoch], context).forEach(note);
  const found = await findIn(catalogue, { isSubject, span: at && [at.et, at.et] });
  if (json) return printJson(found);
  if (found.length > 0) await print(folderLines(catalogue, found, utc ? 'UTC' : 'TDB'));
  const asked = [body !== undefined && quote(body), at?.reading].filter(Boolean).join(' at ');
  const count = kernelCount(catalogue);
  const [total, rest] = [countOf(count, 'kernel'), catalogue.listing.kernels.length - count];
  const others = rest > 0 && `${countOf(rest, 'other file has', 'other files have')} only the name of a kernel.`;
  const dating = found.some(({ kind }) => kind === 'CK') ? clockNote(catalogue) : undefined;
  tell([asked ? `${found.length} of ${total} cover ${asked}.` : `${total}.`, others, dating].filter(Boolean).join(' '));
}
