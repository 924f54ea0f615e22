// Assembles the WebAssembly source into a TypeScript module, which every bundle and test can import as it is.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const SOURCE = new URL('../src/core/math/simd/chebyshev.wat', import.meta.url);
export const ASSEMBLED = new URL('chebyshev-bytes.ts', SOURCE);

export async function assembledText() {
  const module = (await loadWabt()).parseWat('chebyshev.wat', readFileSync(SOURCE, 'utf8'));
  module.validate();
  const base64 = Buffer.from(module.toBinary({}).buffer).toString('base64');
  return `// \`npm run build\` assembles this from chebyshev.wat. Edit that.\nexport const CHEBYSHEV_BASE64 =\n  '${base64}';\n`;
}

export async function assemble() {
  const text = await assembledText();
  if (readFileSync(ASSEMBLED, 'utf8') !== text) writeFileSync(ASSEMBLED, text);
}
