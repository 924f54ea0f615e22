import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const NODE = { regex: '^node:', message: 'Only the library and the fronts may use Node.' };
const VSCODE = { regex: '^vscode$', message: 'Only src/extension may use VS Code.' };
const folders = (names) => ({
  regex: `^(\\.\\./)+(src/)?(core/)?(${names.join('|')})/`,
  message: 'Imports point back along the flow of data only: see docs/architecture.md.',
});
const forbid = (files, patterns) => ({
  files: [files],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

// A folder of the core may import only those before it.
const CORE = [
  'base',
  'math',
  'time',
  'text',
  'naif',
  'containers',
  'segments',
  'frames',
  'ephemeris',
  'set',
  'geometry',
  'tools',
];
const OUTSIDE_CORE = ['library', 'viewer', 'extension', 'cli', 'webview'];

export default defineConfig(
  { ignores: ['dist', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts', 'webview/**/*.{ts,tsx}'],
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  CORE.map((name, i) =>
    forbid(`src/core/${name}/**`, [NODE, VSCODE, folders([...CORE.slice(i + 1), ...OUTSIDE_CORE])]),
  ),
  forbid('src/library/**', [VSCODE, folders(['viewer', 'extension', 'cli', 'webview'])]),
  forbid('src/viewer/**', [NODE, VSCODE, folders(['library', 'extension', 'cli', 'webview'])]),
  forbid('src/extension/**', [folders(['cli', 'webview'])]),
  forbid('src/cli/**', [VSCODE, folders(['extension', 'webview'])]),
  forbid('webview/**', [
    NODE,
    VSCODE,
    {
      regex: '/src/(?!core/(time/|base/|math/vector$)|viewer/wire$)',
      allowTypeImports: true,
      message: 'The webview takes only types and pure formatting from src.',
    },
  ]),
);
