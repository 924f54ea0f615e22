// What each part of the source may import. docs/architecture.md gives the reasons.

/** The folders of the core, in the order in which data passes through them. Each may import those before it. */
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
  'surfaces',
  'set',
  'geometry',
  'tools',
].map((name) => `src/core/${name}/`);

const PLATFORM = ['src/platform/platform.ts', 'src/platform/checksums.ts'];
const SHARED = [...CORE, 'src/reports/', ...PLATFORM];
const ON_NODE = [...SHARED, 'src/platform/node/', 'node:'];
const SERVING = [...ON_NODE, 'src/cli/', 'src/viewer/'];
const IN_EDITOR = [...SHARED, 'src/platform/web/', 'src/viewer/', 'src/extension/', 'vscode'];
/** The part of the library that also runs in a web page. */
const IN_PAGE = ['browser', 'keys', 'loaded-kernels', 'surface-points', 'types'].map(
  (name) => `src/library/${name}.ts`,
);

/**
 * A file belongs to the first layer whose `path` starts its own. It may import that layer and what starts with one of
 * `imports`; from `types` it may take types alone.
 */
export const LAYERS = [
  ...CORE.map((path, i) => ({ path, imports: CORE.slice(0, i) })),
  { path: 'src/reports/', imports: CORE },
  ...PLATFORM.map((path) => ({ path, imports: [...CORE, ...PLATFORM] })),
  { path: 'src/platform/node/', imports: [...CORE, ...PLATFORM, 'node:'] },
  { path: 'src/platform/web/', imports: [...CORE, ...PLATFORM] },
  ...IN_PAGE.map((path) => ({ path, imports: [...SHARED, 'src/platform/web/', ...IN_PAGE] })),
  { path: 'src/library/', imports: ON_NODE },
  { path: 'src/viewer/', imports: SHARED },
  { path: 'src/extension/node.ts', imports: [...IN_EDITOR, 'src/platform/node/'] },
  { path: 'src/extension/', imports: IN_EDITOR },
  // No front imports another, except that `view` serves the viewer.
  { path: 'src/cli/server/', imports: SERVING },
  { path: 'src/cli/commands/view.ts', imports: SERVING },
  { path: 'src/cli/', imports: ON_NODE },
  {
    path: 'webview/',
    imports: [
      'src/core/base/',
      'src/core/time/',
      'src/core/math/vector.ts',
      'src/core/math/ellipsoid.ts',
      'src/core/geometry/quantities/parameters.ts',
      'src/core/geometry/quantities/units.ts',
      'src/reports/events/question.ts',
      'src/core/segments/kinds.ts',
      'src/core/tools/compare/comparison.ts',
      'src/viewer/wire.ts',
    ],
    types: [...SHARED, 'src/viewer/'],
  },
];
