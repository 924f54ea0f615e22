import type { JSX } from 'preact';
import { countOf } from '../../../src/core/base/format';
import { KINDS } from '../../../src/core/segments/kinds';
import type { SubsetChoices } from '../../../src/viewer/tabs/subset/subset';
import { Checkbox } from '../../common/forms/Fields';
import { capitalized } from '../../common/kinds';
import { Link } from '../../common/Link';

interface Props {
  choices: SubsetChoices;
  chosen: Set<number>;
  /** The chosen ones and those that they bring, once that is known. */
  kept?: number[];
  /** With nothing for all. */
  onChange: (chosen?: number[]) => void;
}

export function BodyList({ choices: { kind, bodies, unlisted }, chosen, kept, onChange }: Props): JSX.Element {
  const { subject, hasCenter } = KINDS[kind];
  return (
    <>
      <div class="toolbar">
        <h2>{capitalized(subject.many)}</h2>
        <Link onClick={() => onChange(undefined)}>All</Link>
        <Link onClick={() => onChange([])}>None</Link>
      </div>
      <div class="subset-bodies" role="group" aria-label="What to keep">
        {bodies.map(({ id, name }) => (
          <Checkbox
            key={id}
            value={chosen.has(id)}
            onChange={(isOn) => onChange(isOn ? [...chosen, id] : [...chosen].filter((other) => other !== id))}
          >
            {name}
            <span class="muted">
              {id}
              {!chosen.has(id) && kept?.includes(id) && `, kept as a ${hasCenter ? 'centre' : 'base frame'}`}
            </span>
          </Checkbox>
        ))}
      </div>
      {unlisted.length > 0 && (
        <p class="muted">
          {countOf(unlisted.length, 'more body is', 'more bodies are')} not listed, and{' '}
          {chosen.has(unlisted[0]) ? 'kept' : 'left out'}.
        </p>
      )}
    </>
  );
}
