import { defineConfig } from 'vitest/config';

// These folders need more than Node; `.ci/run` installs their tools and runs them with `--mode tools`.
const NEED_TOOLS = ['vscode', 'browser', 'cspice', 'install'].map((folder) => `test/${folder}/**/*.test.ts`);

export default defineConfig(({ mode }) => ({
  test:
    mode === 'tools'
      ? {
          include: NEED_TOOLS,
          fileParallelism: false,
          testTimeout: 180_000,
          hookTimeout: 300_000,
          expect: { poll: { timeout: 30_000 } },
        }
      : { include: ['test/**/*.test.ts'], exclude: NEED_TOOLS, testTimeout: 60_000 },
}));
