import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// These folders need more than Node; `.ci/run` installs their tools and runs them with `--mode tools`.
const NEED_TOOLS = ['vscode', 'browser', 'cspice', 'windows', 'install'].map((folder) => `test/${folder}/**/*.test.ts`);

const WITH_TOOLS = {
  fileParallelism: false,
  testTimeout: 180_000,
  hookTimeout: 300_000,
  expect: { poll: { timeout: 30_000 } },
};

const MODES = {
  // Vitest would leave a core idle, and load the core's modules again for every file.
  test: {
    include: ['test/**/*.test.ts'],
    exclude: NEED_TOOLS,
    testTimeout: 120_000,
    maxWorkers: availableParallelism(),
    isolate: false,
  },
  tools: { include: NEED_TOOLS, ...WITH_TOOLS },
  screenshots: { include: ['scripts/screenshots.ts'], ...WITH_TOOLS },
};

export default defineConfig(({ mode }) => ({ test: MODES[mode] }));
