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
  test: { include: ['test/**/*.test.ts'], exclude: NEED_TOOLS, testTimeout: 60_000 },
  tools: { include: NEED_TOOLS, ...WITH_TOOLS },
  screenshots: { include: ['scripts/screenshots.ts'], ...WITH_TOOLS },
};

export default defineConfig(({ mode }) => ({ test: MODES[mode] }));
