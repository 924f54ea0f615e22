// What the commands that evaluate say besides their numbers.
import { Option } from 'commander';
import type { Refusal } from '../core/base/errors';
import type { KernelSet } from '../core/set/kernel-set';
import { isStandard, STANDARD_NAME } from '../core/set/standard-constants';
import type { Contribution } from '../reports/contributions';
import type { NamedRotation, RotationOrigin, SegmentSource } from '../reports/sources';
import { offerConstants } from './kernels';
import { fail, tell } from './terminal/messages';
import { shellWord, shownPath } from './terminal/text';

/** Reports an error, with the options that would fix it. */
export function failWithRemedies({
  refusal,
  remedies,
}: {
  refusal: Refusal;
  remedies: { change: Record<string, string> }[];
}): void {
  fail(refusal);
  for (const { change } of remedies) {
    const options = Object.entries(change).map(
      ([key, value]) => `--${key === 'orientation' ? 'frame' : key} ${shellWord(value)}`,
    );
    tell(`Try: ${options.join(' ')}`);
  }
  offerConstants(refusal);
}

export const segmentPlace = (set: KernelSet, { ref, type }: SegmentSource): string =>
  `segment ${ref.index + 1} of ${shownPath(set.member(ref.file).path)}, ${type}`;

const textFile = (set: KernelSet, path: string): string =>
  isStandard(set.members.find((member) => member.path === path)?.text) ? `the ${STANDARD_NAME}` : shownPath(path);

function rotationPlace(set: KernelSet, { segment, text, shapeFile }: RotationOrigin): string {
  if (shapeFile) return shownPath(shapeFile);
  if (segment) return segmentPlace(set, segment);
  return text ? `${text.variable} in ${textFile(set, text.path)}, line ${text.line}` : 'built in';
}

function originLines(set: KernelSet, title: string, origin: RotationOrigin, indent = ''): string[] {
  const { segment, text, clock, inputs = [] } = origin;
  return [
    `${indent}${title}: ${rotationPlace(set, origin)}`,
    ...(segment && text ? [`${indent}  frame: ${rotationPlace(set, { text })}`] : []),
    ...(clock ? [`${indent}  clock: ${rotationPlace(set, { text: clock })}`] : []),
    ...inputs.flatMap((input) => originLines(set, input.title, input, '  ')),
  ];
}

/** A rotation's source, and under it the clock that dates it or what it is computed from. */
export const rotationLines = (set: KernelSet, step: NamedRotation): string[] =>
  originLines(set, `${step.from} to ${step.to}`, step);

export const contributionLines = (set: KernelSet, contributions: Contribution[]): string[] =>
  contributions.map((each) => `${each.title}: ${rotationPlace(set, each)}`);

/** The text of an answer always lists them. */
export const sourcesOption = (): Option => new Option('--sources', 'with --json and --epoch, list the sources too');

/** The last rows of an answer. */
export const sourceRows = (lines: string[]): string[][] =>
  lines.length === 0 ? [] : [[], ...[...new Set(lines)].map((line, i) => [i === 0 ? 'Sources' : '', line])];
