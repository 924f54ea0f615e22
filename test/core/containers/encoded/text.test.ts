import { expect, test } from 'vitest';
import { memorySource } from '../../../../src/core/containers/byte-source';
import { textChunks } from '../../../../src/core/containers/encoded/text';

const TEXT = 'ab é€\u{1f6f0}'.repeat(9);

test.each([
  ['UTF-8', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
])('no chunk of %s ends within a character', (_, bytes) => {
  for (const size of [4, 6, 8, 10])
    expect(Array.from(textChunks(memorySource('a', bytes), size), ({ text }) => text).join('')).toBe(TEXT);
});
