// Paths as a user gives them, and as a meta-kernel lists them.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, startNode } from '../support/command';
import { SAMPLE, scratchFolder } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();
const isWindows = process.platform === 'win32';
const ignoresCase = existsSync(scratch.write('case', '').toUpperCase());

/** A kernel in which body -9 stays at `x` km. */
const kernelAt = (x: number) => madeKernel([{ body: -9, start: 0, stop: 10, series: [[x]] }]);
const WINDOW = ['--start', 'ET 0', '--stop', 'ET 10'];
const QUERY = ['--target', '-9', '--observer', '399', '--epoch', 'ET 1', '--json'];

function metaKernel(pathValue: string | undefined, ...listed: string[]): string {
  const symbols = pathValue === undefined ? '' : `PATH_VALUES = '${pathValue}'\nPATH_SYMBOLS = 'K'\n`;
  return `KPL/MK\n\\begindata\n${symbols}KERNELS_TO_LOAD = (\n${listed.map((path) => `'${path}'\n`).join('')})\n`;
}

/** A fresh folder with these files, in which the command runs. */
function tree(files: Record<string, string | Buffer>) {
  const root = realpathSync(mkdtempSync(scratch.file('tree-')));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  const run = (...args: string[]) => startNode([CLI, ...args], { cwd: root }).ended;
  async function xOf(...args: string[]): Promise<number> {
    const { stdout, stderr } = await run('state', ...args, ...QUERY);
    expect(stderr).toBe('');
    return JSON.parse(stdout).position[0];
  }
  return { root, run, xOf };
}

// Windows itself removes `..` as text.
describe.skipIf(isWindows)('.. after a linked folder', () => {
  function linked() {
    const made = tree({
      'archive/mk/set.tm': metaKernel('..', '$K/a.bsp'),
      'archive/a.bsp': kernelAt(1),
      'work/a.bsp': kernelAt(2),
      'other.bsp': kernelAt(3),
    });
    symlinkSync('../archive/mk', join(made.root, 'work/mk'));
    return made;
  }

  test.each(['work/mk/../a.bsp', 'work/mk/set.tm', 'work/./mk/../mk/../a.bsp'])('is followed in %s', async (path) => {
    expect(await linked().xOf(path)).toBe(1);
  });

  test('is followed in --out', async () => {
    const { run, xOf } = linked();
    await run('subset', 'other.bsp', '--out', 'work/mk/../a.bsp', ...WINDOW);
    expect([await xOf('archive/a.bsp'), await xOf('work/a.bsp')]).toEqual([3, 2]);
  });

  test('does not hide that --out is the source', async () => {
    const { stderr } = await linked().run('subset', 'archive/a.bsp', '--out', 'work/mk/../a.bsp', ...WINDOW);
    expect(stderr).toContain('never written over');
  });

  test('leads nowhere after a folder that is not there', async () => {
    const { root, run } = linked();
    expect((await run('info', 'absent/../other.bsp')).stderr).toContain('[missing-file]');
    expect((await run('subset', 'other.bsp', '--out', 'absent/../new.bsp', ...WINDOW)).stderr).toContain(
      '[write-failed]',
    );
    expect(existsSync(join(root, 'new.bsp'))).toBe(false);
  });
});

describe('a listed path that CSPICE would look for in the working directory', () => {
  const files = { 'mk/set.tm': metaKernel(undefined, 'a.bsp'), 'mk/a.bsp': kernelAt(1) };

  test('gets a warning if another file is there', async () => {
    const { root, run } = tree({ ...files, 'a.bsp': kernelAt(2) });
    const { stdout, stderr } = await run('state', 'mk/set.tm', ...QUERY);
    expect(JSON.parse(stdout).position[0]).toBe(1);
    expect(stderr).toContain(`${join(root, 'a.bsp')}, which CSPICE would load`);
    const [{ findings }] = JSON.parse((await run('check', 'mk/set.tm', '--json')).stdout);
    expect(findings).toMatchObject([{ code: 'ambiguous-path', severity: 'warning', line: 4 }]);
  });

  test('gets none if no file is there, or the same one', async () => {
    const { root, xOf } = tree(files);
    expect(await xOf('mk/set.tm')).toBe(1);
    if (!isWindows) symlinkSync('mk/a.bsp', join(root, 'a.bsp'));
    expect(await xOf('mk/set.tm')).toBe(1);
  });
});

describe('a meta-kernel from another machine', () => {
  const KERNELS = { 'here/spk/a.bsp': kernelAt(1), 'here/spk/b.bsp': kernelAt(2) };
  const offerIn = (stderr: string) => /^Try: --path-value ["']?(.+?)["']?$/m.exec(stderr)?.[1];

  test.each([
    ['the folder above it', 'here/mk', metaKernel('/far/kernels', '$K/spk/a.bsp', '$K/spk/b.bsp'), '/far/kernels=here'],
    ['a folder beside it', '.', metaKernel('/far/kernels', '$K/spk/a.bsp', '$K/spk/b.bsp'), '/far/kernels=here'],
    ['a value that ends in a slash', 'here/mk', metaKernel('/far/', '$Kspk/a.bsp', '$Kspk/b.bsp'), '/far/=here'],
    ['a Windows value', 'here/mk', metaKernel('Q:\\far', '$K\\spk\\a.bsp', '$K\\spk\\b.bsp'), 'Q:\\far=here'],
    ['a relative value', 'here/mk', metaKernel('./data', '$K/spk/a.bsp', '$K/spk/b.bsp'), './data=here'],
    [
      'paths in full',
      'here/mk',
      metaKernel(undefined, '/far/spk/a.bsp', '/far/spk/b.bsp'),
      `/far/spk=${join('here', 'spk')}`,
    ],
  ])('is offered, and loads with, %s', async (_, folder, text, offer) => {
    const { run, xOf } = tree({ ...KERNELS, [`${folder}/set.tm`]: text });
    const { status, stderr } = await run('state', `${folder}/set.tm`, ...QUERY);
    expect([status, offerIn(stderr)]).toEqual([1, offer]);
    expect(await xOf(`${folder}/set.tm`, '--path-value', offer)).toBe(2);
  });

  test.each([
    ['info', 'here/set.tm'],
    ['check', 'here/set.tm'],
    ['subset', 'here/spk/a.bsp', '--with', 'here/set.tm', '--out', 'cut.bsp', ...WINDOW],
    ['compare', 'here/spk/a.bsp', 'here/spk/a.bsp', '--with', 'here/set.tm'],
  ])('is fixed in %s too', async (...args) => {
    const { run } = tree({ ...KERNELS, 'here/set.tm': metaKernel('/far', '$K/spk/a.bsp', '$K/spk/b.bsp') });
    expect(offerIn((await run(...args)).stderr)).toBe('/far=here');
    expect(await run(...args, '--path-value', '/far=here')).toMatchObject({ status: 0 });
  });

  test("is not offered another mission's folder for one file in common", async () => {
    const listed = ['$K/spk/a.bsp', '$K/spk/x.bsp', '$K/spk/y.bsp'];
    const { run } = tree({ ...KERNELS, 'mine/set.tm': metaKernel('/far', ...listed) });
    const { status, stderr } = await run('info', 'mine/set.tm');
    expect([status, offerIn(stderr)]).toEqual([1, undefined]);
  });

  test('tells of a --path-value that changes nothing, or has no =', async () => {
    const { run } = tree({ ...KERNELS, 'set.tm': metaKernel('here', '$K/spk/a.bsp') });
    expect((await run('info', 'set.tm', '--path-value', 'there=.')).stderr).toMatch(/changes nothing.*"there".*"here"/);
    expect(await run('info', 'set.tm', '--path-value', 'here')).toMatchObject({ status: 2 });
  });
});

describe.skipIf(ignoresCase)('letter case is named as the cause', () => {
  const files = { 'SPK/Craft.BSP': kernelAt(1), 'mk/set.tm': metaKernel('..', '$K/spk/craft.bsp') };

  test('in a meta-kernel', async () => {
    const { stderr } = await tree(files).run('state', 'mk/set.tm', ...QUERY);
    expect(stderr).toContain('../SPK/Craft.BSP differs from it only in letter case');
    expect(stderr).not.toContain('Fetch');
  });

  test('beside a wrong PATH_VALUES', async () => {
    const moved = { ...files, 'mk/set.tm': metaKernel('/another/machine', '$K/spk/craft.bsp') };
    const { stderr } = await tree(moved).run('state', 'mk/set.tm', ...QUERY);
    expect(stderr).toMatch(
      /has it: use that in place of "\/another\/machine"\. Then correct the letter case of 1 path/,
    );
  });

  test.each([['info'], ['comments'], ['compare', 'SPK/Craft.BSP']])('by %s', async (...args) => {
    const { stderr } = await tree(files).run(...args, 'spk/craft.bsp');
    expect(stderr).toContain('/SPK/Craft.BSP differs from it only in letter case');
  });

  test('unless two files would do', async () => {
    const { stderr } = await tree({ 'Ab.bsp': kernelAt(1), 'aB.bsp': kernelAt(2) }).run('info', 'ab.bsp');
    expect(stderr).toMatch(/There is no file at \S+ab\.bsp\. Check the path/);
  });
});

describe('wildcards that no shell has expanded', () => {
  const files = { 'k (1)/a.bsp': kernelAt(1), 'k (1)/b.bsp': kernelAt(2), 'k (1)/.hidden.bsp': 'x', 'k (1)/absp': 'x' };

  test.each([['k (1)/*.bsp', 2], ['k*/a.?sp', 1], ...(isWindows ? [['K (1)\\*.BSP', 2] as const] : [])] as const)(
    'load %s in order of name',
    async (pattern, x) => {
      expect(await tree(files).xOf(pattern)).toBe(x);
    },
  );

  test('are rejected where they match nothing, or more than one is too many', async () => {
    const { run } = tree(files);
    expect(await run('info', '*.bpc')).toMatchObject({ status: 1, stderr: expect.stringContaining('*.bpc') });
    expect(await run('comments', 'k*/*.bsp')).toMatchObject({ status: 2, stderr: expect.stringContaining('2 files') });
  });
});

describe.skipIf(isWindows)('output that is redirected to a file', () => {
  const SERIES = '--target 301 --observer 399 --start 2025-01-01 --stop 2025-02-01 --step 200rows';

  function redirected(limit: string, args: string) {
    const out = scratch.file('out.txt');
    const script = `ulimit -f ${limit}; exec "$0" "$1" ${args} > "$3"`;
    return { ...spawnSync('sh', ['-c', script, process.execPath, CLI, SAMPLE, out], { encoding: 'utf8' }), out };
  }

  test.each([`state "$2" ${SERIES}`, 'info "$2" --json', 'comments "$2"', 'state --help'])(
    'fails when %s is cut short',
    (args) => {
      expect(redirected('1', args)).toMatchObject({ status: 1, stderr: expect.stringContaining('[write-failed]') });
    },
  );

  test('is whole when there is room', () => {
    const { status, out } = redirected('10000', `state "$2" ${SERIES}`);
    expect([status, readFileSync(out, 'utf8').trim().split('\n').length]).toEqual([0, 201]);
  });
});
