import { describe, expect, it } from 'vitest';
import { answer } from '../../support/answers';
import { view } from '../../support/fake-editor';
import { fixture, fixtureBytes, SAMPLE, SPK_TYPES, typeFixtureName, wordOffset } from '../../support/kernels';

describe('Hex', () => {
  it.each(SPK_TYPES)('names the same bytes as the record view does, in type %i', async (type) => {
    const { ask } = view(fixture(typeFixtureName(type)));
    const bytes = fixtureBytes(typeFixtureName(type));
    const { contents } = await ask('segmentDetails', { ref: { file: 0, index: 1 }, record: 1 });
    expect(contents!.fields.length).toBeGreaterThan(5);
    for (const { name, value, offset } of contents!.fields) {
      expect(Number(value)).toBe(bytes.readDoubleLE(offset));
      expect((await ask('word', { file: 0, offset, length: 8 })).name).toContain(name);
    }
  });

  it('reads an offset as its column prints it', async () => {
    const { ask } = view(SAMPLE);
    const go = async (text: string) => (await ask('locateBytes', { file: 0, kind: 'offset', text })).offset;
    expect(await Promise.all(['00001000', '0000A0F8', 'a0f8', '1000'].map(go))).toEqual([0x1000, 0xa0f8, 0xa0f8, 1000]);
  });

  it('goes to an offset, an address, a record and a segment, and rejects what is not there', async () => {
    const { ask } = view(fixture('sound.bsp'));
    const { begin } = answer('structure', 'sound.bsp').info.segments[1];
    const go = async (kind: 'offset' | 'address' | 'record' | 'segment', text: string) =>
      (await ask('locateBytes', { file: 0, kind, text })).offset;
    expect([
      await go('offset', '0x400'),
      await go('offset', '1,025'),
      await go('address', '129'),
      await go('record', ' 2 '),
    ]).toEqual([1024, 1025, 1024, 1024]);
    expect(await go('segment', '2')).toBe(wordOffset(begin));
    for (const text of ['', '0', '4', '1.5', '1,5']) await expect(go('segment', text)).rejects.toThrow('from 1 to 3');
  });

  it('gives the bytes of a range with their areas, up to the end of the file', async () => {
    const { ask } = view(fixture('sound.bsp'));
    const whole = fixtureBytes('sound.bsp');
    const { bytes, areas } = await ask('bytes', { file: 0, offset: 1000, length: 100 });
    expect([...bytes]).toEqual([...whole.subarray(1000, 1100)]);
    expect([areas[0].kind, areas.at(-1)?.kind]).toEqual(['header', 'summaries']);
    expect((await ask('bytes', { file: 0, offset: whole.length - 5, length: 100 })).bytes).toHaveLength(5);
  });
});
