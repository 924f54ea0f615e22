import { statSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { checksums } from '../../platform/node/checksums';
import { DISK } from '../../platform/node/disk';
import { indexOnDisk } from '../../platform/node/kernel-index';
import { STANDARD_CONSTANTS } from '../../platform/node/paths';
import { quietly } from '../../platform/node/system-errors';
import { DEFAULT_SETTINGS, type Host } from '../../viewer/host';
import { Session } from '../../viewer/session';
import { constantsOption } from '../constants';
import { examples } from '../help';
import { fullPaths, type LoadOptions } from '../kernels';
import { pathValueOption } from '../path-values';
import { openInBrowser } from '../server/browser';
import { Downloads } from '../server/downloads';
import { offerToAskingPage } from '../server/pages';
import { confinedTo } from '../server/reach';
import { serveViewer } from '../server/server';
import { ERROR_LOG, tell } from '../terminal/messages';
import { print } from '../terminal/output';

interface Options extends LoadOptions {
  open: boolean;
  port?: number;
}

const MAX_PORT = 65535;

export const addView = (program: Command): Command =>
  program
    .command('view')
    .summary('show kernels in a browser')
    .description(
      'Serve the viewer on 127.0.0.1 until Ctrl+C, and print its address. It reaches only these files and folders.',
    )
    .argument(
      '<FILE...>',
      'kernels, of which later ones win; or a folder to browse. Errors offer kernels from any folder given',
    )
    .option('--no-open', 'only print the address')
    .option('--port <NUMBER>', 'listen on this port, as for an SSH tunnel (default: a free one)', readPort)
    .addOption(constantsOption())
    .addOption(pathValueOption())
    .addHelpText(
      'after',
      examples(
        'view de440.bsp',
        'view kernels',
        'view orbiter.bsp kernels',
        'view orbiter.bsp de440.bsp pck00011.tpc --no-open',
      ),
    )
    .action(view);

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new InvalidArgumentError(`A port is a whole number up to ${MAX_PORT}.`);
}

async function view(files: string[], { open, port = 0, pathValue = {}, constants }: Options): Promise<void> {
  const given = fullPaths(files);
  const folders = given.filter((path) => quietly(() => statSync(path).isDirectory()));
  const paths = given.filter((path) => !folders.includes(path));
  const isBrowsing = paths.length === 0;
  const confined = confinedTo([...folders, ...Object.values(pathValue)]);
  const downloads = new Downloads(offerToAskingPage);
  // With no editor, a session reaches only the kernels that it was given.
  const host: Host = {
    // A meta-kernel that the user named may list any file. One that a page picked may not.
    files: isBrowsing ? confined : DISK,
    index: indexOnDisk(confined),
    folders,
    settings: () => DEFAULT_SETTINGS,
    checksums,
    errorLog: ERROR_LOG,
    constantsPath: STANDARD_CONSTANTS,
    download: (name, content) => downloads.send(name, content),
  };
  const session = isBrowsing
    ? new Session(host, folders[0], { paths: [folders[0]], remap: pathValue })
    : new Session(host, paths[0], {
        paths: constants ? [STANDARD_CONSTANTS, ...paths] : paths,
        remap: pathValue,
        isSelection: paths.length > 1,
      });
  // The viewer explains a damaged file. A mistyped path is better rejected here.
  const unopened = (await session.current()).set.members.find(({ source, entry }) => !source && !entry);
  if (unopened?.error && !isBrowsing) throw unopened.error;
  const url = await serveViewer(session, downloads, port);
  await print([url]);
  const isOpening = open && (await openInBrowser(url));
  tell(`${isOpening ? 'Opening' : 'Open'} this address in a browser on this machine. Ctrl+C stops the server.`);
}
