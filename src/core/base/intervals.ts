/** A span of TDB seconds past J2000; both ends count. */
export type Interval = [start: number, stop: number];
