// ESLint rules that keep the architecture: imports follow the layers, and never lead back to where they began.
import { isBuiltin } from 'node:module';
import { relative, sep } from 'node:path';
import { importChain, importedFile } from './import-graph.mjs';
import { LAYERS } from './layers.mjs';

const fromRoot = (context, file) => relative(context.cwd, file).replaceAll(sep, '/');

/** Calls `check` for each way of naming another module. */
function onImports(check) {
  const visit = (node) => {
    const specifier = node.source?.value;
    if (typeof specifier !== 'string') return;
    const isType = node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type';
    check(node.source, specifier, isType);
  };
  return {
    'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType': visit,
  };
}

/** A module as the layers name it. Bundled packages and the manifest are open to all, and give nothing. */
function layerName(context, specifier) {
  if (isBuiltin(specifier)) return `node:${specifier.replace(/^node:/, '')}`;
  if (specifier === 'vscode') return specifier;
  const file = importedFile(context.filename, specifier);
  const name = file && fromRoot(context, file);
  return name === 'package.json' ? undefined : name;
}

const layers = {
  meta: {
    type: 'problem',
    messages: {
      forbidden: '{{layer}} may not import {{name}}. See scripts/lint/layers.mjs.',
      typesOnly: '{{layer}} may take only types from {{name}}. See scripts/lint/layers.mjs.',
      noLayer: 'This file is in no layer. Move it, or add its folder to scripts/lint/layers.mjs.',
    },
  },
  create(context) {
    const own = fromRoot(context, context.filename);
    const layer = LAYERS.find(({ path }) => own.startsWith(path));
    if (!layer) return { Program: (node) => context.report({ node, messageId: 'noLayer' }) };
    return onImports((node, specifier, isType) => {
      const name = layerName(context, specifier);
      const isAmong = (starts = []) => starts.some((start) => name.startsWith(start));
      if (name === undefined || isAmong([layer.path, ...layer.imports]) || (isType && isAmong(layer.types))) return;
      context.report({
        node,
        messageId: isAmong(layer.types) ? 'typesOnly' : 'forbidden',
        data: { layer: layer.path, name },
      });
    });
  },
};

const noCircles = {
  meta: { type: 'problem', messages: { circle: 'This import leads back here: {{chain}}.' } },
  create(context) {
    const deadEnds = new Set();
    return onImports((node, specifier) => {
      const file = importedFile(context.filename, specifier);
      const chain = file && importChain(file, context.filename, deadEnds);
      if (!chain) return;
      const data = { chain: chain.map((step) => fromRoot(context, step)).join(' → ') };
      context.report({ node, messageId: 'circle', data });
    });
  },
};

export default { rules: { layers, 'no-circles': noCircles } };
