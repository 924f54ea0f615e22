import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TypedText } from '../../src/extension/prompts/typed-text';

/** A box in another process: messages each way arrive in order, but late. */
function typeAnswers(answers: string[], schedule: number[]): { heard: string[]; left: string } {
  const keys = [...answers.join('\n')];
  const [toBox, toHost]: (() => void)[][] = [[], []];
  const heard: string[] = [];
  let value = '';
  const setBox = (text: string) => {
    if (text === value) return;
    value = text;
    toHost.push(() => typed.onChange(text));
  };
  const typed = new TypedText((text) => toBox.push(() => setBox(text)));
  function press(key?: string) {
    if (key === '\n') toHost.push(() => (heard.push(typed.text), typed.set('')));
    else if (key) setBox(value + key);
  }
  const moves = [() => press(keys.shift()), () => toBox.shift()?.(), () => toHost.shift()?.()];
  for (const move of schedule) moves[move]();
  while (keys.length + toBox.length + toHost.length > 0) for (const move of moves) move();
  return { heard, left: value };
}

test('no key is lost or doubled, however late the box is emptied', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(2), { maxLength: 80, size: 'max' }), (schedule) => {
      expect(typeAnswers(['mars', 'earth', 'JD 2461935'], schedule)).toEqual({
        heard: ['mars', 'earth'],
        left: 'JD 2461935',
      });
    }),
    { seed: 1, numRuns: 2000 },
  );
});
