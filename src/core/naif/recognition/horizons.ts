// Small-body files from JPL Horizons, whose comments have a block of "Key : value {source: …}" for each object.

import { countOf } from '../../base/format';
import { factsOf, type Evidence, type Fact, type Recognition } from './recognition';

type Block = Map<string, { value: string; source?: string }>;

const FIELD = /^([A-Za-z][A-Za-z -]*?) ?: ([^{]*)(?:\{source: ([^}]*)\})?/;
const MAX_LISTED = 20;

function blocksOf(lines: string[]): Block[] {
  const blocks: Block[] = [];
  for (const line of lines) {
    const field = FIELD.exec(line);
    if (!field) continue;
    const [, key, value, source] = field;
    if (key === 'Target body') blocks.push(new Map());
    const block = blocks.at(-1);
    if (block && !block.has(key)) block.set(key, { value: value.trim(), source });
  }
  return blocks;
}

const nameOf = (block: Block): string => block.get('Target body')?.value ?? '';
const solutionOf = (block: Block): string | undefined =>
  block.get('Target body')?.source?.replace(/^Horizons[-_]SPK:/, '');

function factsOfObject(block: Block): Fact[] {
  const start = block.get('Start time')?.value;
  const stop = block.get('Stop time')?.value;
  return factsOf([
    ['Object', nameOf(block)],
    ['Orbit solution', solutionOf(block)],
    ['Stated span', start && stop && `${start} to ${stop}`],
    ['Source of the centre', block.get('Coord center')?.source],
    ['Small perturbers', (block.get('Small-body perts') ?? block.get('Small perturbers'))?.source],
  ]);
}

export function recognizeHorizons({ lines, bodies }: Evidence): Partial<Recognition> | undefined {
  if (!lines.some((line) => line.includes('Horizons'))) return undefined;
  const present = new Set(bodies);
  const objects = new Map<number, Block>();
  for (const block of blocksOf(lines)) {
    const id = parseInt(block.get('Target SPK ID')?.value ?? '', 10);
    if (present.has(id) && nameOf(block)) objects.set(id, block);
  }
  if (objects.size === 0) return undefined;
  const blocks = [...objects.values()];
  const subject =
    blocks.length === 1 ? `trajectory of ${nameOf(blocks[0])}` : `trajectories of ${countOf(blocks.length, 'object')}`;
  return {
    // A merged file keeps the names, but is more than a Horizons file.
    title: objects.size === present.size ? `Horizons ${subject}` : undefined,
    facts:
      blocks.length === 1
        ? factsOfObject(blocks[0])
        : factsOf(
            blocks.slice(0, MAX_LISTED).map((block) => [`Orbit solution of ${nameOf(block)}`, solutionOf(block)]),
          ),
    bodyNames: new Map([...objects].map(([id, block]) => [id, nameOf(block)])),
  };
}
