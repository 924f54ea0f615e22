// The names that files give their bodies outside any text kernel. A catalogue of satellites has tens of thousands.
import type { Job } from '../base/job';
import { designationsIn } from './asteroids';
import { lettersOf, mayBeMeant } from './names';

const NAMES_IN_STEP = 256;
/** A suggestion is looked for among this many of the shortest designations that are like the typed text. */
const MAX_ALIKE = 2000;

export class CommentNames {
  private readonly bearers = new Map<string, { ids: number[]; letters: string }>();

  private constructor(private readonly names: ReadonlyMap<number, string>) {}

  static *of(names: ReadonlyMap<number, string>): Job<CommentNames> {
    const index = new CommentNames(names);
    let count = 0;
    for (const [id, name] of names) {
      for (const designation of designationsIn(name)) {
        const known = index.bearers.get(designation);
        if (known) known.ids.push(id);
        else index.bearers.set(designation, { ids: [id], letters: lettersOf(designation) });
      }
      if (++count % NAMES_IN_STEP === 0) yield;
    }
    return index;
  }

  nameOf(id: number): string | undefined {
    return this.names.get(id);
  }

  /** `designation` is normalised. */
  idsOf(designation: string): readonly number[] {
    return this.bearers.get(designation)?.ids ?? [];
  }

  /** The designations among which to look for what an unknown name means. */
  alike(text: string): string[] {
    const typed = lettersOf(text);
    const found: string[] = [];
    this.bearers.forEach(({ letters }, designation) => mayBeMeant(typed, letters) && found.push(designation));
    return found.length > MAX_ALIKE ? found.sort((a, b) => a.length - b.length).slice(0, MAX_ALIKE) : found;
  }
}
