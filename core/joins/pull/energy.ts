import { bendingMatrix } from '../../analysis/bending-energy.ts';
import { netSize } from '../../bezier/deviation.ts';
import { basisFunctions } from '../../bezier/evaluators/basis.ts';
import { netLegs, pointCount, type Net } from '../../bezier/net.ts';
import type { Uv } from '../../bezier/split-triangle.ts';
import { addRow, sparseRowOf, type SparseRow } from '../../math/sparse/row.ts';

/** The bending energy of a displacement of a net's points, and a spring on each leg for the tension. */
export function pullEnergy(net: Net, radius: number, tension: number): Float64Array {
  const [matrix, count] = [bendingMatrix(net).slice(), pointCount(net)];
  const perLength = net.kind === 'curve' ? net.degree / (netSize(net) || radius) : 1;
  const spring = (tension * perLength) / radius ** 2;
  for (const [a, b] of netLegs(net)) {
    for (const at of [a, b]) matrix[at * (count + 1)] += spring;
    for (const at of [a * count + b, b * count + a]) matrix[at] -= spring;
  }
  return matrix;
}

/** The point at (u, v) as a combination of some variables, given each control point as one. */
export function spotRow(
  net: Net,
  [u, v]: Uv,
  points: readonly SparseRow[],
  variableCount: number,
): SparseRow {
  const dense = new Float64Array(variableCount);
  basisFunctions(net, u, v).forEach((share, index) => addRow(dense, points[index], share));
  return sparseRowOf(dense);
}
