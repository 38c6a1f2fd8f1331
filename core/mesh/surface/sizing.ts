import type { MeshLimits } from '../mesh.ts';
import { warpSlope, widthAt, widthSlope } from './chart.ts';
import { Probe } from './probe.ts';
import type { Surface } from './surface.ts';

/** On a saddle the error peaks on a triangle's edges, not inside, so triangles may have this much more area. */
const SADDLE_GAIN = 1.4;

/** The weight of tangential second derivatives in `guide`. They add no distance, but they distort triangles. */
const TANGENTIAL_WEIGHT = 0.005;

/** How far a point without a normal is moved towards the middle of the chart to find one. */
const NUDGE = 1e-3;

/** How far a narrow triangle is planned to sag. */
const UPRIGHT = { ofWidth: 0.15, leastOfTolerance: 1 / 256 } as const;

/** The symmetric matrix [[xx, xy], [xy, yy]]. */
export class QuadraticForm {
  xx = 0.5;
  xy = 0.5;
  yy = 0.5;

  set(xx: number, xy: number, yy: number): this {
    this.xx = xx;
    this.xy = xy;
    this.yy = yy;
    return this;
  }

  add({ xx, xy, yy }: QuadraticForm, factor: number): this {
    return this.set(this.xx + factor * xx, this.xy + factor * xy, this.yy + factor * yy);
  }

  determinant(): number {
    return this.xx * this.yy - this.xy * this.xy;
  }

  /** The squared length of (x, y). */
  of(x: number, y: number): number {
    return this.xx * x * x + 2 * this.xy * x * y + this.yy * y * y;
  }

  /** Turns negative eigenvalues positive: |A| = (A² + |det A|·I) / √(tr A² + 2·|det A|). */
  makePositive(): this {
    const { xx, xy, yy } = this;
    const area = Math.abs(this.determinant());
    const inverse = 1 / (Math.sqrt(xx * xx + 2 * xy * xy + yy * yy + 2 * area) || 1);
    const shared = xy * xy + area;
    return this.set((xx * xx + shared) * inverse, xy * (xx + yy) * inverse, (yy * yy + shared) * inverse);
  }

  /** Grows to at least `factor` times the other form in every direction: (A + B + |A − B|) / 2. */
  cover(other: QuadraticForm, factor: number): void {
    const { xx, xy, yy } = this;
    this.add(other, -factor).makePositive().add(other, factor);
    this.set((this.xx + xx) / 2, (this.xy + xy) / 2, (this.yy + yy) / 2);
  }
}

/**
 * The size and shape that triangles should have, as a metric on the chart in which a triangle that just
 * keeps the limits has circumradius 1. A flat triangle of circumradius r in the second fundamental form
 * lies r²/2 from the surface. The metric only proposes: every triangle is measured afterwards.
 */
export class Sizing {
  readonly probe = new Probe();
  /** What the limits ask for. It is zero along a ruling and on a plane. */
  readonly needed = new QuadraticForm();
  /** The same made positive definite by small terms, so that triangles have a definite shape everywhere. */
  readonly guide = new QuadraticForm();
  readonly limits: MeshLimits;
  private readonly term = new QuadraticForm();
  /** ∂(u, v) / ∂(x, y). */
  private readonly jacobian = new Float64Array(4);

  constructor(limits: MeshLimits) {
    this.limits = limits;
  }

  /** Leaves the probe at the place, or just beside it if it has no normal. */
  at(surface: Surface, x: number, y: number): void {
    this.probe.inChart(surface, x, y);
    this.atProbe(surface, x, y);
  }

  /** The same, when the probe stands at the place already. */
  atProbe(surface: Surface, x: number, y: number): void {
    if (!this.probe.regular) {
      x += NUDGE * (0.5 - x);
      y += NUDGE * (0.5 - y);
      this.probe.inChart(surface, x, y);
    }
    if (!surface.chart.isPlain) this.findJacobian(surface, x, y);
    this.findMetrics(surface);
  }

  private findMetrics(surface: Surface): void {
    const { probe, needed, guide, term } = this;
    const { tolerance, maxAngle, maxEdge } = this.limits;
    const { isPlain } = surface.chart;
    probe.addSecondDerivatives(surface);
    const isNarrowed = maxAngle !== undefined && surface.grid !== undefined && probe.regular;
    const perDistance = 1 / (2 * (isNarrowed ? this.uprightSag(maxAngle) : tolerance));

    term.set(probe.L, probe.M, probe.N);
    if (!isPlain) this.toChart();
    const factor = term.determinant() < 0 ? perDistance / SADDLE_GAIN : perDistance;
    term.makePositive();
    needed.set(factor * term.xx, factor * term.xy, factor * term.yy);
    if (probe.regular && (maxAngle !== undefined || surface.thickness > 0))
      this.addTurning(surface, perDistance);
    term.set(probe.E, probe.F, probe.G);
    if (!isPlain) this.toChart();
    if (maxEdge !== undefined) needed.cover(term, 3 / (maxEdge * maxEdge));

    guide.set(needed.xx, needed.xy, needed.yy).add(term, 1 / (surface.size * surface.size));
    term.set(probe.uu + probe.uv, 0, probe.vv + probe.uv);
    if (!isPlain) this.toChart();
    guide.add(term, TANGENTIAL_WEIGHT * perDistance);
  }

  /** The third fundamental form, II·I⁻¹·II, measures how far the normal turns. */
  private addTurning(surface: Surface, perDistance: number): void {
    const { needed, term } = this;
    const { E, F, G, L, M, N } = this.probe;
    const { maxAngle } = this.limits;
    const inverse = 1 / (E * G - F * F);
    term.set(
      (G * L * L - 2 * F * L * M + E * M * M) * inverse,
      (G * L * M - F * (L * N + M * M) + E * M * N) * inverse,
      (G * M * M - 2 * F * M * N + E * N * N) * inverse,
    );
    if (!surface.chart.isPlain) this.toChart();
    needed.add(term, surface.thickness * perDistance);
    // The side of an equilateral triangle is √3 times its circumradius.
    if (maxAngle !== undefined) needed.cover(term, 3 / (maxAngle * maxAngle));
  }

  /** A limit on the angle makes triangles across a small fillet narrow. One that sags by its own width would tip over. */
  private uprightSag(maxAngle: number): number {
    const { E, F, G, L, M, N } = this.probe;
    const { tolerance } = this.limits;
    const mean = (E * N - 2 * F * M + G * L) / (2 * (E * G - F * F));
    const gaussian = (L * N - M * M) / (E * G - F * F);
    const width = maxAngle / (Math.abs(mean) + Math.sqrt(Math.max(0, mean * mean - gaussian)));
    return Math.min(tolerance, Math.max(UPRIGHT.ofWidth * width, UPRIGHT.leastOfTolerance * tolerance));
  }

  private findJacobian({ chart }: Surface, x: number, y: number): void {
    const { jacobian } = this;
    const { axis } = chart;
    const along = axis === 0 ? x : y;
    const width = Math.max(widthAt(chart, along), Number.EPSILON);
    const across = Math.min(0.5, Math.max(-0.5, ((axis === 0 ? y : x) - 0.5) / width));
    const acrossSlope = warpSlope(across + 0.5, axis === 0 ? chart.warpV : chart.warpU) / width;
    jacobian[3 * axis] = warpSlope(along, axis === 0 ? chart.warpU : chart.warpV);
    jacobian[1 + axis] = 0;
    jacobian[2 - axis] = -acrossSlope * across * widthSlope(chart, along);
    jacobian[3 - 3 * axis] = acrossSlope;
  }

  /** Carries `term` over from (u, v) to the chart. */
  private toChart(): void {
    const { jacobian } = this;
    const { xx: uu, xy: uv, yy: vv } = this.term;
    const ux = jacobian[0];
    const uy = jacobian[1];
    const vx = jacobian[2];
    const vy = jacobian[3];
    this.term.set(
      uu * ux * ux + 2 * uv * ux * vx + vv * vx * vx,
      uu * ux * uy + uv * (ux * vy + uy * vx) + vv * vx * vy,
      uu * uy * uy + 2 * uv * uy * vy + vv * vy * vy,
    );
  }
}
