// Needs git, git-lfs and bash. The recipes are read from the manual, and run as they stand there.
import { spawnSync } from 'node:child_process';
import { appendFileSync, chmodSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runInSlices } from '../../src/core/base/job';
import { openGitVersion } from '../../src/platform/node/git';
import { answer } from '../support/answers';
import { CLI } from '../support/command';
import { newRepository } from '../support/git';
import { fixtureBytes, patched, ROOT, SAMPLE, scratchFolder, wordOffset } from '../support/kernels';

const manual = readFileSync(join(ROOT, 'docs', 'git.md'), 'utf8');
const [DIFF_RECIPE, CI_RECIPE] = [...manual.matchAll(/^```bash\n(.*?)^```$/gms)].map(([, script]) => script);

const programs = scratchFolder();
chmodSync(programs.write('spice-kernel', `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`), 0o755);
const env = { ...process.env, PATH: programs.path + delimiter + process.env.PATH };

const sample = readFileSync(SAMPLE);
/** The constant term of the Moon's x, in its 201st record. */
const term = wordOffset(answer('structure', '../../media/de421-sample.bsp').info.segments[10].begin + 200 * 41 + 2);
const movedBy = (km: number) => patched(sample, term, 'double', sample.readDoubleLE(term) + km);
const NAME = 'spk/this week.bsp';
/** Archives use capitals, and a leading dash reads as an option. */
const ARCHIVED = '-É.BSP';

describe.each([{ lfs: false }, { lfs: true }])('in a repository with LFS $lfs', ({ lfs }) => {
  const folder = scratchFolder();
  const git = newRepository(folder.path, { lfs, env });
  const bash = (script: string) =>
    spawnSync('bash', ['-c', script], { cwd: folder.path, env: { ...env, BASE: 'HEAD' }, encoding: 'utf8' });
  const read = async (revision: string, file = NAME) => {
    const version = { program: 'git', repository: folder.path, file: folder.file(file), revision };
    const source = await runInSlices(openGitVersion(`git:/${file}`, version));
    return Buffer.from(source.read(0, source.size));
  };
  folder.write(NAME, sample);
  folder.write(ARCHIVED, sample);
  // The recipe must not join its first line to a last line that has no end.
  appendFileSync(folder.file('.gitattributes'), '*.md text');
  bash(DIFF_RECIPE);
  git('add', '--all');
  git('commit', '--quiet', '--message', 'First version');

  it('git diff shows the segment that changed, and no other', () => {
    folder.write(NAME, movedBy(1e-9));
    expect(git('diff').match(/^[-+](?![-+]).*/gm)).toEqual([
      expect.stringMatching(/^- {2}MOON \(301\) from EARTH BARYCENTER \(3\), J2000, type 2, 2024-01-01/),
      expect.stringMatching(/^\+ {2}MOON \(301\)/),
      `-SHA-256: ${createHash('sha256').update(sample).digest('hex')}`,
      `+SHA-256: ${createHash('sha256').update(movedBy(1e-9)).digest('hex')}`,
    ]);
  });

  it('both recipes take a name in capitals, and the job follows a rename', () => {
    folder.write(NAME, sample);
    folder.write(ARCHIVED, movedBy(0.02));
    expect(git('diff')).toMatch(/^\+ {2}MOON/m);
    git('mv', '--', ARCHIVED, 'NEXT.BSP');
    expect(bash(CI_RECIPE)).toMatchObject({ status: 1, stdout: expect.stringContaining('MOON (301) differs by 0.02') });
    git('reset', '--hard');
  });

  it('the job passes a change within its tolerance, and fails a larger one or a damaged file', () => {
    folder.write(NAME, movedBy(0.005));
    expect(bash(CI_RECIPE)).toMatchObject({ status: 0, stdout: expect.stringContaining('Within the tolerance') });
    folder.write(NAME, movedBy(0.02));
    expect(bash(CI_RECIPE)).toMatchObject({ status: 1, stdout: expect.stringContaining('MOON (301) differs by 0.02') });
    folder.write(NAME, sample);
    folder.write('new.bsp', fixtureBytes('orbiter.bsp').subarray(0, 5000));
    git('add', 'new.bsp');
    expect(bash(CI_RECIPE)).toMatchObject({ status: 1, stdout: expect.stringContaining('truncated') });
  });

  it("the editor gets a version's own bytes, whatever converts or replaces them", async () => {
    folder.write(NAME, movedBy(1));
    git('add', NAME);
    folder.write(NAME, movedBy(2));
    expect((await read('HEAD')).equals(sample)).toBe(true);
    expect((await read('')).equals(Buffer.from(movedBy(1)))).toBe(true);
    await expect(read('HEAD', 'none.bsp')).rejects.toThrow('There is no none.bsp in that commit.');
  });

  it.runIf(lfs)('a fetch is advised only for an object that the store lacks', async () => {
    const oid = createHash('sha256').update(sample).digest('hex');
    const stored = folder.file(`.git/lfs/objects/${oid.slice(0, 2)}/${oid.slice(2, 4)}/${oid}`);
    truncateSync(stored, 1024);
    await expect(read('HEAD')).rejects.toThrow('is damaged in the Git LFS store');
    rmSync(stored);
    await expect(read('HEAD')).rejects.toThrow('is not on this machine. Run "git lfs fetch"');
  });
});
