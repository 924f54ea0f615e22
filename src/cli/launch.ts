#!/usr/bin/env node
// Starts the command. Compiling it takes longer than most of its jobs, so the compiled code is kept beside it, as
// Python keeps its own. Where that folder is read-only, each run compiles.
import { closeSync, fsyncSync, openSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { quietly } from '../platform/node/system-errors';

const PROGRAM = join(__dirname, 'command.js');
/** Only the functions that a run called are compiled, so each command has a cache of its own. */
const commandName = /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0] ?? 'help';
const CACHE = join(__dirname, `${commandName}.cache`);

/** V8 itself would take the code of any program of the same length. */
function currentStamp(): Buffer {
  const { size, mtimeMs, ctimeMs } = statSync(PROGRAM);
  return Buffer.from(`${process.version} ${process.platform} ${process.arch} ${size} ${mtimeMs} ${ctimeMs}\n`);
}

function readCache(stamp: Buffer): Buffer | undefined {
  const bytes = quietly(() => readFileSync(CACHE));
  return bytes?.subarray(0, stamp.length).equals(stamp) ? bytes.subarray(stamp.length) : undefined;
}

/** Whole or not at all, since other runs may be reading it. */
function writeCache(stamp: Buffer, script: Script): void {
  const temporary = `${CACHE}.${process.pid}.partial`;
  const descriptor = openSync(temporary, 'wx', 0o644);
  try {
    try {
      writeFileSync(descriptor, Buffer.concat([stamp, script.createCachedData()]));
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, CACHE);
  } finally {
    rmSync(temporary, { force: true });
  }
}

const SELDOM_USED = ['node:child_process', 'node:crypto', 'node:http', 'node:readline'];
const load = (id: string): Record<string | symbol, unknown> => require(id) as Record<string | symbol, unknown>; // eslint-disable-line @typescript-eslint/no-require-imports

/** The bundle asks for all of its modules at once. Those that few runs need are loaded at their first use. */
const loadWhenUsed = (id: string): object =>
  SELDOM_USED.includes(id) ? new Proxy({}, { get: (_, name) => load(id)[name] }) : load(id);

const stamp = currentStamp();
const cachedData = readCache(stamp);
const source = `(function (require, __dirname) {${readFileSync(PROGRAM, 'utf8')}\n})`;
const script = new Script(source, { filename: PROGRAM, cachedData });
if (!cachedData || script.cachedDataRejected)
  process.on('exit', (status) => status === 0 && quietly(() => writeCache(stamp, script)));
(script.runInThisContext() as (load: typeof loadWhenUsed, folder: string) => void)(loadWhenUsed, __dirname);
