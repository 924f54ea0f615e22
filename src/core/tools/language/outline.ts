// The frames, bodies, instruments, clocks and kernels of a text kernel, and where each frame is defined.

import { printable } from '../../base/format';
import type { Job } from '../../base/job';
import { fileName } from '../../containers/byte-source';
import { describeFrame } from '../../frames/listing';
import { normalizeName } from '../../naif/names';
import type { TextKernel } from '../../text/parse';
import { spanOf, type TextSpan } from '../../text/problems';
import { type Cursor, type KernelDocument, type LineRange, tokenAt } from './document';
import type { SubjectKind } from './keywords';
import { keywordIn, subjectLabel, subjectNamed } from './subjects';

export interface OutlineItem extends LineRange {
  kind: SubjectKind | 'kernel';
  name: string;
  detail: string;
  /** What to select when it is picked. It lies on the first line. */
  span: TextSpan;
}

/** A longer outline helps nobody, and takes long to hand over. */
const MAX_ITEMS = 2000;
const RUNS_IN_STEP = 64;

/** An item covers the statements about its subject that follow its first one without a break. */
function* subjectItems({ set, runs }: KernelDocument): Job<OutlineItem[]> {
  const items = new Map<string, OutlineItem>();
  let open: OutlineItem | undefined;
  for (const [i, { name, line, column, lastLine }] of runs.entries()) {
    if (i % RUNS_IN_STEP === 0) yield;
    const named = keywordIn(set, name)?.subject;
    // A CK frame's clock and ephemeris are part of its definition, as is a body's link to its frame.
    if (!named || /^(CK|OBJECT)_/.test(name)) continue;
    const subject = subjectNamed(set, named.kind, named.text);
    const key = `${subject.kind} ${subject.id ?? subject.text}`;
    if (items.has(key)) {
      if (open && items.get(key) === open) open.lastLine = lastLine;
      else open = undefined;
      continue;
    }
    if (items.size === MAX_ITEMS) break;
    const isDefined =
      subject.kind === 'frame' && subject.id !== undefined && set.frames.definitions.knownName(subject.id);
    const detail = isDefined ? describeFrame(set.frames, subject.id ?? 0).kind : subject.kind;
    open = {
      kind: subject.kind,
      name: subjectLabel(set, subject),
      detail,
      line,
      lastLine,
      span: { line, column, length: name.length },
    };
    items.set(key, open);
  }
  return [...items.values()];
}

function namedBodies({ kernel, set }: KernelDocument): OutlineItem[] {
  const { values = [], stringSpans = [] } = kernel.assignments.find(({ name }) => name === 'NAIF_BODY_NAME') ?? {};
  const codes = set.pool.get('NAIF_BODY_CODE') ?? [];
  return stringSpans.slice(0, MAX_ITEMS).map((span, i) => {
    const name = `${printable(String(values[i]))} (${codes[i] ?? 'no code'})`;
    return { kind: 'body', name, detail: 'name', line: span.line, lastLine: span.line, span };
  });
}

export function* outlineOf(document: KernelDocument): Job<OutlineItem[]> {
  const kernels = (document.meta?.entries ?? []).map(({ path, line, spans }): OutlineItem => {
    const name = fileName(path);
    const detail = printable(
      path
        .slice(0, -name.length - 1)
        .split(/[\\/]/)
        .at(-1) ?? '',
    );
    return {
      kind: 'kernel',
      name: printable(name),
      detail,
      line,
      lastLine: spans[spans.length - 1].line,
      span: spans[0],
    };
  });
  const items = [...kernels, ...(yield* subjectItems(document)), ...namedBodies(document)];
  return items.sort((a, b) => a.line - b.line).slice(0, MAX_ITEMS);
}

/** The frame that a cursor is on: its name in capitals, or its ID as text. */
export function frameAt(document: KernelDocument, cursor: Cursor): { frame: string; span: TextSpan } | undefined {
  const token = tokenAt(document, cursor);
  if (!token) return undefined;
  const keyword = keywordIn(document.set, token.variable);
  const { subject } = keyword ?? {};
  if (token.kind === 'name') {
    if (subject?.kind !== 'frame') return undefined;
    const span = { line: token.line, column: token.column + subject.at, length: subject.text.length };
    return { frame: subject.text, span };
  }
  // A team's own variable may name a frame too.
  const mayBeFrame =
    keyword?.values === 'frame' || (token.kind === 'string' && /FRAME/.test(token.variable) && !keyword?.values);
  return mayBeFrame && token.text.trim() ? { frame: normalizeName(token.text), span: spanOf(token) } : undefined;
}

/** The variable by which SPICE finds a frame from its name, or from its ID. */
export const frameVariable = (frame: string): string =>
  /^-?\d+$/.test(frame) ? `FRAME_${frame}_NAME` : `FRAME_${frame}`;

export function definitionIn({ assignments }: TextKernel, frame: string): TextSpan | undefined {
  const variable = frameVariable(frame);
  const assignment = assignments.find(({ name }) => name === variable);
  return assignment && spanOf(assignment);
}
