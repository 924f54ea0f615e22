// Damages the definitions of dynamic and switch frames, and ties them to one another at random.
import type { Random } from './random';
import { damageTextKernel } from './text';

/** The fixtures that dynamic.tf needs. */
export const DEFINED_ON = ['archive/mk/kite.tm'];

const NAMES_A_FRAME = /_(RELATIVE|FRAME|FROM_FRAMES|TO_FRAMES|ALIGNED_WITH) = /;

/** Gives the damaged kernel, and the frames whose definitions were changed. */
export function damageFrameDefinitions(random: Random, sound: string): { bytes: Buffer; names: string[] } {
  const paragraphs = sound.split('\n\n');
  const nameOf = (paragraph: string): string => /_NAME = '(.*)'/.exec(paragraph)?.[1] ?? '';
  const defining = [...paragraphs.keys()].filter((i) => nameOf(paragraphs[i]));
  const picked = Array.from({ length: 1 + random.below(4) }, () => random.pick(defining));
  const names = picked.map((i) => nameOf(paragraphs[i]));
  const tied = (line: string): string =>
    NAMES_A_FRAME.test(line) && random.oneIn(2) ? line.replace(/'[^']*'/, `'${random.pick(names)}'`) : line;
  for (const i of picked) {
    paragraphs[i] = random.oneIn(2)
      ? paragraphs[i].split('\n').map(tied).join('\n')
      : damageTextKernel(random, paragraphs[i]).toString();
  }
  return { bytes: Buffer.from(paragraphs.join('\n\n')), names };
}

/** Whatever a definition says, an answer has orthonormal rows. */
export function requireRotation(matrix: number[], frame: string): void {
  for (let i = 0; i < 9; i++) {
    const [a, b] = [Math.floor(i / 3), i % 3];
    const product = [0, 1, 2].reduce((sum, k) => sum + matrix[3 * a + k] * matrix[3 * b + k], 0);
    if (Math.abs(product - (a === b ? 1 : 0)) > 1e-9) throw new Error(`${frame} gives no rotation: ${matrix}`);
  }
}
