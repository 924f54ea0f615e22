// Reads XML as a stream of elements. The parser knows only XML's five entities: it expands none that a file declares.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference
/// <reference path="./sax.d.ts" />
import sax from 'sax';
import { printable } from '../../base/format';
import type { LineReader } from './lines';
import { textChunks } from './text';
import type { Entry } from './trajectory/description';

const MAX_DEPTH = 100;
/** A text or a tag is held whole until it ends. */
const MAX_RUN_LENGTH = 1_000_000;

/** `value` is the text of an element that has no children, and is known once it has ended. */
export interface XmlElement extends Entry {
  /** Without the prefix of its namespace. */
  name: string;
  attributes: Record<string, string>;
  parent?: XmlElement;
}

/** Gives each element as it ends, so children come before their parent, and between them the progress. */
export function* xmlElements(lines: LineReader): Generator<XmlElement | number> {
  const parser = sax.parser(true, { strictEntities: true });
  const line = (): number => parser.line + 1;
  const ended: XmlElement[] = [];
  let open: XmlElement | undefined;
  let [depth, lastTagAt, text, isAtEnd] = [0, 0, '', false];
  parser.onopentag = ({ name, attributes }) => {
    if (++depth > MAX_DEPTH)
      throw lines.refusal('corrupt', `nests over ${MAX_DEPTH} elements. Get a fresh copy.`, line());
    open = { name: name.slice(name.indexOf(':') + 1), attributes, parent: open, value: '', line: line() };
    [lastTagAt, text] = [parser.position, ''];
  };
  parser.ontext = (more) => (text += more);
  parser.oncdata = (more) => (text += more);
  parser.onclosetag = () => {
    if (!open) return;
    open.value = text.trim();
    ended.push(open);
    [open, depth, lastTagAt, text] = [open.parent, depth - 1, parser.position, ''];
  };
  parser.onerror = ({ message }) => {
    if (isAtEnd) throw lines.refusal('truncated', 'is its last: the XML is cut short. Get a whole copy.', line());
    const cause = printable(message.split('\n')[0].replace(/\.$/, '').slice(0, 100));
    const problem = cause.startsWith('Invalid character entity')
      ? "has an entity that is not one of XML's five. Those that a file declares are not expanded: write out its text."
      : `is not well-formed XML (${cause}). Correct it.`;
    throw lines.refusal('corrupt', problem, line());
  };
  let length = 0;
  for (const chunk of textChunks(lines.source)) {
    parser.write(chunk.text);
    length += chunk.text.length;
    if (length - lastTagAt > MAX_RUN_LENGTH)
      throw lines.refusal('corrupt', 'runs on for over a million characters with no tag. Get a fresh copy.', line());
    yield* ended.splice(0);
    yield chunk.progress;
  }
  isAtEnd = true;
  parser.close();
}
