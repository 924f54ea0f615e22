export { type Components as Quantity, POLE_AND_SPIN } from './components';
