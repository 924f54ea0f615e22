// The radii, GMs and rotation models that ship with the product (media/constants.tpc). They only fill what the user's
// kernels lack. A rotation model is many variables, and CSPICE would mix those of two files into a wrong one.
import type { Refusal } from '../base/errors';
import { systemOf } from '../frames/iau-model';
import { twinId } from '../naif/asteroids';
import type { TextKernel } from '../text/parse';
import type { Member } from './members';

const MARK = 'STANDARD_CONSTANTS';
const OF_MODEL = /^BODY(\d+)_(POLE_RA|POLE_DEC|PM|LONG_AXIS|NUT_PREC_(?:RA|DEC|PM))$/;
const OF_SYSTEM = /^BODY(\d+)_(NUT_PREC_ANGLES|MAX_PHASE_DEGREE|CONST(?:ANT)?S_\w+)$/;

/** What sources and lists of files call it. */
export const STANDARD_NAME = 'standard constants';

export const isStandard = (text?: TextKernel): boolean => text?.assignments.at(0)?.name === MARK;

function readName(pattern: RegExp, name: string): { id: number; item: string } | undefined {
  const match = pattern.exec(name);
  return match ? { id: Number(match[1]), item: match[2] } : undefined;
}

/** The variables of `standard` that give way to later kernels: those that they set, and the models that they touch. */
export function displacedBy(standard: TextKernel, later: readonly Member[]): Set<string> {
  const own = standard.assignments.map(({ name }) => name);
  const known = new Set(own);
  const displaced = new Set<string>();
  // Bodies with a model of the user's; systems with the user's phase angles; and those with another frame or epoch.
  const [models, phases, references] = [new Set<number>(), new Set<number>(), new Set<number>()];
  for (const { text, error } of later) {
    for (const { name } of text && !error ? text.assignments : []) {
      if (known.has(name)) displaced.add(name);
      const [model, system] = [readName(OF_MODEL, name), readName(OF_SYSTEM, name)];
      if (model && model.item !== 'LONG_AXIS') models.add(model.id);
      if (model?.item.startsWith('NUT_PREC')) phases.add(systemOf(model.id));
      if (system) (system.item.startsWith('CONST') ? references : phases).add(system.id);
    }
  }
  for (const { name, values } of standard.assignments) {
    const model = readName(OF_MODEL, name);
    if (model?.item.startsWith('NUT_PREC') && phases.has(systemOf(model.id))) {
      // Terms that are all zero, as Titan's are, use no phase angle, so the model stands without them.
      if (values.every((value) => value === 0)) displaced.add(name);
      else models.add(model.id);
    }
    if (model && references.has(systemOf(model.id))) models.add(model.id);
  }
  for (const name of own) {
    const [model, system] = [readName(OF_MODEL, name), readName(OF_SYSTEM, name)];
    const isOfLostSystem = system && (system.item.startsWith('CONST') ? models : phases).has(system.id);
    if (isOfLostSystem || (model && models.has(model.id))) displaced.add(name);
  }
  return displaced;
}

/** What to load of a text kernel: all of it, unless it is the standard constants. */
export function partToLoad(text: TextKernel, members: readonly Member[], index: number): TextKernel {
  if (!isStandard(text)) return text;
  const displaced = displacedBy(text, members.slice(index + 1));
  return { ...text, assignments: text.assignments.filter(({ name }) => !displaced.has(name)) };
}

/** Whether `standard`, loaded beneath `members`, has the constant or the rotation model that an error lacks. */
export function supplies(standard: TextKernel, members: readonly Member[], { code, details }: Refusal): boolean {
  if (members.some(({ text }) => isStandard(text))) return false;
  const { body = NaN, constant, frameClass } = details;
  const wanted =
    code === 'no-constant'
      ? [body, twinId(body)].map((id) => `BODY${id}_${constant}`)
      : [code === 'no-orientation' && `BODY${frameClass}_PM`];
  const name = standard.assignments.find((assignment) => wanted.includes(assignment.name))?.name;
  return name !== undefined && !displacedBy(standard, members).has(name);
}

/** Whether a text kernel, loaded beneath `members`, would lend parts to their rotation models. */
export function wouldMixModels(text: TextKernel, members: readonly Member[]): boolean {
  const overwritten = new Set(members.flatMap((member) => member.text?.assignments.map(({ name }) => name) ?? []));
  return [...displacedBy(text, members)].some((name) => !overwritten.has(name) && !name.endsWith('LONG_AXIS'));
}

/** The part of the standard constants that a set uses, as lines of a text kernel. */
export function standardLines(members: readonly Member[]): string[] {
  const index = members.findIndex(({ text }) => isStandard(text));
  const text = members[index]?.text;
  if (!text) return [];
  const lines = partToLoad(text, members, index)
    .assignments.slice(1)
    .flatMap(({ name, values }) => [
      `${name} = (`,
      ...(values.join(' ').match(/\S.{0,70}(?= |$)/g) ?? []).map((line) => `    ${line}`),
      ')',
    ]);
  return [
    "NAIF's constants (pck00011, gm_de440), where the kernels above give none.",
    '\\begindata',
    ...lines,
    '\\begintext',
  ];
}
