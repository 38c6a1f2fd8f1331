import type { ReactElement } from 'react';
import { surfaceCurvature } from '../../../core/bezier/curvature.ts';
import { netSize } from '../../../core/bezier/deviation.ts';
import { patchNormal } from '../../../core/bezier/normal.ts';
import { evaluate } from '../../../core/bezier/wozny-chudy.ts';
import type { Vec3 } from '../../../core/math/vec3.ts';
import { findShape } from '../../../core/model/document.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { roundedNumber } from '../../../core/support/text.ts';
import { shownDocument, useEditor } from '../../state/editor.ts';
import { cleanNumber } from './number-text.ts';
import { useMeasure } from './probe.ts';

export function vectorText(vector: Vec3, size: number, digits: number = 5): string {
  return vector.map((part) => cleanNumber(part, size, digits)).join(', ');
}

/** The surface at the place that the pointer was last over. */
export function ProbeReadout(): ReactElement {
  const probed = useMeasure((state) => state.probed);
  const shape = useEditor((state) => probed && findShape(shownDocument(state), probed.shape));
  const unit = useEditor(({ document }) => document.unit);
  if (!probed || !shape || shape.kind === 'curve') return <p className="muted">Point at a surface.</p>;
  const { u, v } = probed;
  const net = netOf(shape);
  const size = netSize(net);
  const curvature = surfaceCurvature(net, u, v);
  const bend = (value: number): string => cleanNumber(value, 1 / size, 4);
  const radius = (value: number): string =>
    bend(value) === '0' ? '∞' : roundedNumber(1 / Math.abs(value), 5);
  const rows = [
    ['Patch', shape.name],
    ['u, v', `${u.toFixed(4)}, ${v.toFixed(4)}`],
    ['Position', vectorText(evaluate(net, u, v), size)],
    ['Normal', vectorText(patchNormal(net, u, v), 1, 3)],
    ...(curvature
      ? [
          ['Gaussian', `${cleanNumber(curvature.gaussian, size ** -2, 4)} /${unit}²`],
          ['Mean', `${bend(curvature.mean)} /${unit}`],
          ['Principal', `${curvature.principal.map(bend).join(', ')} /${unit}`],
          ['Radii', `${curvature.principal.map(radius).join(', ')} ${unit}`],
        ]
      : [['Curvature', 'Not defined here']]),
  ];
  return (
    <dl className="probe" aria-label="Probe">
      {rows.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
