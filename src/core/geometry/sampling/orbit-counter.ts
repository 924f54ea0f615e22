// Counts orbits by how far a path's acceleration turns. That is once in each, even for an orbiter seen from afar.
import { angleBetween, combine, norm, type Vector, vectorAt } from '../../math/vector';

/** A smaller change of velocity, as a share of the speed, is too slight to see, and may be the error of a fit. */
const MIN_CHANGE = 3e-4;

export class OrbitCounter {
  radians = 0;
  private change?: Vector;

  /** Takes the next step of a path, as two states, and returns the angle that it adds. */
  add(from: ArrayLike<number>, to: ArrayLike<number>): number {
    const velocity = vectorAt(to, 3);
    const change = combine(1, velocity, -1, vectorAt(from, 3));
    if (norm(change) <= MIN_CHANGE * norm(velocity)) return 0;
    const angle = this.change ? angleBetween(this.change, change) : 0;
    this.change = change;
    this.radians += angle;
    return angle;
  }

  /** Call it after a gap. */
  restart(): void {
    this.change = undefined;
  }
}
