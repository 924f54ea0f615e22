import type { JSX } from 'preact';
import { Orientation } from '../state/Orientation';

export const Frames = (): JSX.Element => <Orientation />;
