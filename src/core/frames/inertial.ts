export { inertialFromJ2000 as inertialToJ2000 } from './providers/fixed-offset';
