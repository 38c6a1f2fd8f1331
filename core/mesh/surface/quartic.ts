/** The peak is sought on a lattice of this many steps each way, which misses a smooth one by at most 0.7%. */
const LATTICE = 12;
const STEPS_I = Int8Array.of(1, 0, -1, -1, 0, 1);
const STEPS_J = Int8Array.of(0, 1, 1, 0, -1, -1);

/**
 * The signed distance over a small triangle, as a polynomial. On each edge, with s from −1 to 1, it is
 * (1 − s²)(m + k·s + q·s²), which is fixed by the distance at the middle and its slopes at the ends. Inside
 * it has one more term, fixed by the distance at the centre. The size of q tells how well this fits.
 */
export class Quartic {
  /** m, k and q of each edge. */
  private readonly terms = new Float64Array(9);
  private bubble = 0.5;
  /** The barycentric coordinates of the second and third corner at the peak inside. */
  peakB = 0.5;
  peakC = 0.5;

  /** Fits one edge and returns |q|. Slopes are per whole edge. */
  fitEdge(edge: number, middle: number, startSlope: number, endSlope: number): number {
    const { terms } = this;
    terms[3 * edge] = middle;
    terms[3 * edge + 1] = -(startSlope + endSlope) / 8;
    terms[3 * edge + 2] = (startSlope - endSlope) / 8 - middle;
    return Math.abs(terms[3 * edge + 2]);
  }

  peakOnEdge(edge: number): number {
    const { terms } = this;
    const m = terms[3 * edge];
    const k = terms[3 * edge + 1];
    const q = terms[3 * edge + 2];
    // The peak of the cubic part is close enough, since q is small wherever the fit is used.
    const s = ((m < 0 ? -1 : 1) * k) / (Math.abs(m) + Math.sqrt(m * m + 3 * k * k)) || 0;
    return (1 - s * s) * Math.abs(m + k * s + q * s * s);
  }

  /** Call it after fitting the edges. Returns how far the centre is from the value that they predict. */
  fitCentre(distance: number): number {
    const { terms } = this;
    const residual = distance - (4 / 9) * (terms[0] + terms[3] + terms[6]);
    this.bubble = (27 / 4) * residual;
    return Math.abs(residual);
  }

  /** The largest value inside, by hill climbing on the lattice from the centre. */
  peakInside(): number {
    let i = LATTICE / 3;
    let j = LATTICE / 3;
    let most = this.sizeAt(i, j);
    for (let direction = 0, failures = 0; failures < 6;) {
      const nextI = i + STEPS_I[direction];
      const nextJ = j + STEPS_J[direction];
      const size = nextI > 0 && nextJ > 0 && nextI + nextJ < LATTICE ? this.sizeAt(nextI, nextJ) : 0;
      if (size > most) {
        most = size;
        i = nextI;
        j = nextJ;
        failures = 0;
      } else {
        failures++;
        direction = direction === 5 ? 0 : direction + 1;
      }
    }
    this.peakB = i / LATTICE;
    this.peakC = j / LATTICE;
    return most;
  }

  // prettier-ignore
  private sizeAt(i: number, j: number): number {
    const { terms } = this;
    const b = i * (1 / LATTICE), c = j * (1 / LATTICE), a = 1 - b - c;
    return 4 * Math.abs(
      a * b * (terms[0] + (b - a) * (terms[1] + (b - a) * terms[2]) + this.bubble * c) +
      b * c * (terms[3] + (c - b) * (terms[4] + (c - b) * terms[5])) +
      c * a * (terms[6] + (a - c) * (terms[7] + (a - c) * terms[8])),
    );
  }
}

/** Where the parabola through three even samples peaks, in steps from the middle one; 0 unless that is highest. */
export function peakBetween(before: number, middle: number, after: number): number {
  const bend = 2 * middle - before - after;
  return middle >= before && middle >= after && bend > 0 ? (after - before) / (2 * bend) : 0;
}
