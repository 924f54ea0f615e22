// Runs one bundled test file with Vitest's own runner, and writes the results as JSON: node run-file.mjs FILE RESULTS
// The rest of Vitest needs a native module that Wine cannot load.
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { startTests } from 'vitest/internal/browser';

const [file, results] = process.argv.slice(2);
const config = {
  root: process.cwd(),
  setupFiles: [],
  sequence: { hooks: 'stack' },
  testTimeout: 120_000,
  hookTimeout: 120_000,
  maxConcurrency: 1,
};
globalThis.__vitest_worker__ = { config, filepath: file, environment: { name: 'node' } };
const [suite] = await startTests([file], { config, importFile: (path) => import(pathToFileURL(path).href) });

const flattened = (task) => [task, ...(task.tasks ?? []).flatMap(flattened)];
const outcomes = flattened(suite).map(({ type, fullTestName, name, result }) => ({
  name: fullTestName ?? name,
  passed: type === 'test' && result?.state === 'pass',
  errors: result?.errors?.map(({ message, diff, stack }) => [stack ?? message, diff].filter(Boolean).join('\n')) ?? [],
}));
writeFileSync(results, JSON.stringify({ platform: process.platform, outcomes }));
process.exit();
