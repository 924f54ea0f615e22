import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// These folders need more than Node; `.ci/run` installs their tools and runs them with `--mode tools`.
const testsIn = (...folders) => folders.map((folder) => `test/${folder}/**/*.test.ts`);
const NEED_PROGRAMS = testsIn('cspice', 'windows', 'install');
const NEED_WINDOW = testsIn('vscode', 'browser');
const NEED_TOOLS = [...NEED_PROGRAMS, ...NEED_WINDOW];

const ALL = ['test/**/*.test.ts'];
// A test that replaces a module, or one of Node's functions, needs a process of its own.
const REPLACE_MODULES = readdirSync('test', { recursive: true })
  .map((name) => `test/${name.replaceAll('\\', '/')}`)
  .filter((path) => path.endsWith('.test.ts') && /vi\.mock\(|syncBuiltinESMExports/.test(readFileSync(path, 'utf8')));

const WITH_TOOLS = {
  testTimeout: 180_000,
  hookTimeout: 300_000,
  expect: { poll: { timeout: 30_000 } },
};

const MODES = {
  test: {
    // Vitest would leave one core idle.
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    projects: [
      // These share their modules, which halves the time that goes to loading.
      {
        extends: true,
        test: { name: 'shared', include: ALL, exclude: [...NEED_TOOLS, ...REPLACE_MODULES], isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: REPLACE_MODULES } },
    ],
  },
  tools: {
    // A project that extends this file would get the default mode's timeouts.
    projects: [
      { test: { ...WITH_TOOLS, name: 'programs', include: NEED_PROGRAMS, maxWorkers: 2, sequence: { groupOrder: 1 } } },
      // One window keeps two cores busy.
      { test: { ...WITH_TOOLS, name: 'window', include: NEED_WINDOW, maxWorkers: 1, sequence: { groupOrder: 2 } } },
    ],
  },
  screenshots: { include: ['scripts/screenshots.ts'], ...WITH_TOOLS },
};

export default defineConfig(({ mode }) => ({ test: MODES[mode] }));
