import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// These folders need more than Node; `.ci/run` installs their tools and runs them with `--mode tools`.
const NEED_TOOLS = ['vscode', 'browser', 'cspice', 'windows', 'install'].map((folder) => `test/${folder}/**/*.test.ts`);

const ALL = ['test/**/*.test.ts'];
// A test that replaces a module, or one of Node's functions, needs a process of its own.
const REPLACE_MODULES = readdirSync('test', { recursive: true })
  .map((name) => `test/${name.replaceAll('\\', '/')}`)
  .filter((path) => path.endsWith('.test.ts') && /vi\.mock\(|syncBuiltinESMExports/.test(readFileSync(path, 'utf8')));

const WITH_TOOLS = {
  fileParallelism: false,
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
  tools: { include: NEED_TOOLS, ...WITH_TOOLS },
  screenshots: { include: ['scripts/screenshots.ts'], ...WITH_TOOLS },
};

export default defineConfig(({ mode }) => ({ test: MODES[mode] }));
