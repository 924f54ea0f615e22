// The modules of satellite.js that its index does not export. Each routine takes and gives a record of named numbers.

declare module 'satellite.js/lib/constants' {
  export const xke: number;
}

declare module 'satellite.js/lib/propagation/ds*' {
  export default function routine(terms: Record<string, number>): Record<string, number>;
}

declare module 'satellite.js/lib/propagation/dpper' {
  export default function dpper(
    terms: Record<string, number>,
    options: Record<string, number | string>,
  ): Record<string, number>;
}
