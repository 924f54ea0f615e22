import type { Command } from 'commander';
import { readComments } from '../../core/containers/daf/comments';
import { openDaf } from '../../core/containers/daf/daf';
import { readDasComments } from '../../core/containers/das/das';
import { readDsk } from '../../core/containers/das/dsk';
import { isDsk } from '../../core/containers/identify';
import { openOnDisk } from '../../platform/node/disk';
import { examples } from '../help';
import { runJob } from '../terminal/jobs';
import { tell, warn } from '../terminal/messages';
import { print, printJson } from '../terminal/output';
import { shownPath } from '../terminal/text';

export const addComments = (program: Command): Command =>
  program
    .command('comments')
    .summary("print a binary kernel's comments")
    .description("Print a binary kernel's comment area. Control characters are replaced; the JSON escapes them.")
    .argument('<FILE>', 'an SPK, a binary PCK, a CK or a DSK')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('comments de440.bsp', 'comments de440.bsp | grep -i GM'))
    .action(printComments);

async function printComments(file: string, { json }: { json?: boolean }): Promise<void> {
  const source = openOnDisk(file);
  const { path } = source;
  const kernel = isDsk(source) ? await runJob(readDsk(source)) : await runJob(openDaf(source));
  const comments = await runJob('words' in kernel ? readComments(kernel) : readDasComments(kernel));
  if (comments === '' && kernel.segments.length === 0 && kernel.problems.length > 0) throw kernel.problems[0];
  if (json) await printJson({ path, comments });
  else if (comments === '') tell(`${shownPath(path)} has no comments.`);
  else await print(comments.split(/\r?\n/));
  for (const { message } of kernel.problems) warn(message);
}
