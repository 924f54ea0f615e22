// Installs the locked dependencies unless they are already there, so that a fresh clone needs no set-up step.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const isInstalled = ([name, version]) => {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(manifest) && read(manifest).version === version;
};

if (!Object.entries(read('package.json').devDependencies).every(isInstalled)) {
  execSync('npm ci --ignore-scripts --include=dev', { stdio: 'inherit' });
}
