// What must be said beside a rate or a velocity that rests on a CK with no angular velocity.
import { rateOrigin } from '../segments/pointing';
import type { RotationSource } from './provider';

const NOTES = {
  stored: undefined,
  interpolated:
    'A CK that this needs stores no angular velocity, so the rate is that of its interpolation. CSPICE would give a position here, but no velocity.',
  none: 'A CK that this needs has no angular velocity, and its records give none. Its rate is taken as zero, so rates and velocities here are not known.',
};

export const rateNoteOf = ({ segment, clock }: RotationSource): string | undefined =>
  segment && clock !== undefined ? NOTES[rateOrigin(segment)] : undefined;

/** Of some rotations, and of all that they are computed from. */
export const notesOnRates = (rotations: readonly RotationSource[]): string[] => [
  ...new Set(rotations.flatMap((step) => rateNoteOf(step) ?? notesOnRates(step.inputs?.rotations ?? []))),
];
