// Runs the manual's examples, in order, in a folder that looks like a clone.
// - A ```js block is a program. In a ```sh block, each `spice-kernel …` line is a command; `# exits 1` ends one that fails.
// - A ```text block right after either is its output, in which … stands for any text.
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addressOf, CLI, startNode } from '../support/command';
import { ROOT, scratchFolder } from '../support/kernels';
import { ask } from '../support/viewer-client';

const EXAMPLE = /^```(js|sh)\n((?:(?!```).*\n)*)```\n(?:\n```text\n((?:(?!```).*\n)*)```$)?/gm;
const COMMAND = /^(?:npx )?spice-kernel (.*?)(?: +#.*)?$/gm;
const WORD = /"([^"]*)"|'([^']*)'|(\S+)/g;

const pagesIn = (folder: string): string[] =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));

const commandsIn = (code: string): RegExpExecArray[] => [...code.replaceAll('\\\n', '').matchAll(COMMAND)];

const examplesOf = (page: string) =>
  [...readFileSync(join(ROOT, page), 'utf8').matchAll(EXAMPLE)]
    .map(([, language, code, shown], i) => ({ number: i + 1, language, code, shown: shown as string | undefined }))
    .filter(({ language, code }) => language === 'js' || commandsIn(code).length > 0);

function patternOf(shown: string): RegExp {
  const parts = shown.split(/(?<=^|\n)…\n| ?…/).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`, 's');
}

async function outputOf(args: string[], cwd: string, status = 0): Promise<string> {
  const outcome = await startNode(args, { cwd, env: { FORCE_COLOR: '0' } }).ended;
  expect(outcome.status, outcome.stderr).toBe(status);
  // Windows prints the other separator.
  return (outcome.stdout + outcome.stderr).replaceAll('\\', '/');
}

async function runCommand([line, words]: RegExpExecArray, cwd: string): Promise<string> {
  expect(words.replace(/"[^"$]*"/g, ''), 'An example runs with no shell').not.toMatch(/[|<>*$]/);
  const args = [CLI, ...[...words.matchAll(WORD)].map(([, double, single, bare]) => double ?? single ?? bare)];
  if (args[1] !== 'view') return outputOf(args, cwd, Number(/# exits (\d)/.exec(line)?.[1] ?? 0));
  const server = await addressOf(startNode([...args, '--no-open'], { cwd }));
  expect(await ask(server, `/${server.search}`)).toMatchObject({ status: 200 });
  return `${server}\n`;
}

const pages = [...pagesIn('.'), ...pagesIn('docs')].filter((page) => examplesOf(page).length > 0);

test('the manuals of the command line and the library show output', () => {
  for (const name of ['command-line.md', 'library.md']) {
    expect(examplesOf(join('docs', name)).filter(({ shown }) => shown).length, name).toBeGreaterThan(2);
  }
});

describe.each(pages)('%s', (page) => {
  const clone = scratchFolder();
  for (const folder of ['media', 'test/fixtures']) cpSync(join(ROOT, folder), clone.file(folder), { recursive: true });
  mkdirSync(clone.file('node_modules'));
  symlinkSync(ROOT, clone.file('node_modules/spice-kernel-viewer'), 'junction');

  test.each(examplesOf(page))('example $number', async ({ language, code, shown }) => {
    let output = '';
    if (language === 'js') {
      output = await outputOf([clone.write(/^import /m.test(code) ? 'example.mjs' : 'example.cjs', code)], clone.path);
    } else {
      for (const command of commandsIn(code)) output += await runCommand(command, clone.path);
    }
    if (shown !== undefined) expect(output).toMatch(patternOf(shown));
  });
});
