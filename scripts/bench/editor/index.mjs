import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { inProject } from '../project.mjs';
import { atMost, table } from '../table.mjs';
import { measureHost } from './host.mjs';
import { largeSubjects, missionSubject } from './jobs.mjs';
import { measureMission } from './mission.mjs';
import { importSubjects, shapeSubject } from './other-jobs.mjs';
import { measurePicture } from './picture.mjs';
import { packagedExtension } from './rig.mjs';
import { measureTyping } from './typing.mjs';
import { measureWindow } from './window.mjs';

export async function measure({ rounds, isWanted }) {
  execSync('npm run package', { cwd: inProject('.'), stdio: ['ignore', 'ignore', 'inherit'] });
  if (isWanted('window')) await measureWindow(rounds);
  if (isWanted('mission')) {
    await measureMission(rounds);
    await measureHost(rounds, [missionSubject(await import('../../../dist/index.js'))]);
  }
  if (isWanted('host')) await measureHost(rounds, largeSubjects());
  if (isWanted('shapes')) await measureHost(rounds, [shapeSubject()]);
  if (isWanted('imports')) await measureHost(rounds, importSubjects());
  if (isWanted('picture')) await measurePicture(rounds);
  if (isWanted('typing')) await measureTyping(rounds);
  const megabytes = statSync(packagedExtension()).size / 1e6;
  table('package', 'size')(
    ['the `.vsix`, with its sample', `${megabytes.toFixed(2)} MB`],
    atMost(2.5, megabytes, ' MB'),
  );
}
