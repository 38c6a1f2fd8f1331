import { useEffect, useState, type ReactElement } from 'react';
import { curveFrame, surfaceCurvature } from '../../../../core/bezier/curvature.ts';
import { listDerivatives } from '../../../../core/bezier/derivatives.ts';
import { netSize } from '../../../../core/bezier/deviation.ts';
import { METHODS, methodsFor } from '../../../../core/bezier/evaluators/methods.ts';
import type { Net } from '../../../../core/bezier/net.ts';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import type { Vec3 } from '../../../../core/math/vec3.ts';
import type { Shape } from '../../../../core/model/shapes.ts';
import { subjectOf } from '../../../../core/model/subject.ts';
import { roundedNumber } from '../../../../core/support/text.ts';
import { Choice, Row, Slider } from '../../../fields/controls.tsx';
import { Message } from '../../../fields/Message.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { TableHead } from '../../../fields/TableHead.tsx';
import { useEditor } from '../../../state/editor.ts';
import { useChosenShape } from './chosen-shape.ts';
import { cleanNumber } from '../number-text.ts';
import { useMarkedPlace } from './point-marks.ts';

const HIGHEST_ORDER = 8;

type Vector = readonly [label: string, value: Vec3 | undefined, size: number];
type Scalar = readonly [label: string, text: string];

function frameAt(net: Net, u: number, v: number, unit: string): { vectors: Vector[]; scalars: Scalar[] } {
  const per = (value: number, power: number): string =>
    `${cleanNumber(value, netSize(net) ** -power)} /${unit}${power === 2 ? '²' : ''}`;
  if (net.kind === 'curve') {
    const { tangent, normal, binormal, curvature, torsion } = curveFrame(net, u);
    const scalars: Scalar[] = [
      ['Curvature', curvature === undefined ? 'Not defined here' : per(curvature, 1)],
    ];
    if (curvature && torsion !== undefined)
      scalars.push(['Radius', `${roundedNumber(1 / curvature, 5)} ${unit}`], ['Torsion', per(torsion, 1)]);
    return {
      vectors: [
        ['Tangent', tangent, 1],
        ['Normal', normal, 1],
        ['Binormal', binormal, 1],
      ],
      scalars,
    };
  }
  const curvature = surfaceCurvature(net, u, v);
  const scalars: Scalar[] = curvature
    ? [
        ['Gaussian', per(curvature.gaussian, 2)],
        ['Mean', per(curvature.mean, 1)],
        ['Greatest', per(curvature.principal[0], 1)],
        ['Least', per(curvature.principal[1], 1)],
      ]
    : [['Curvature', 'Not defined here']];
  return { vectors: [['Normal', patchNormal(net, u, v), 1]], scalars };
}

function Evaluation({ shape }: { readonly shape: Shape }): ReactElement {
  const unit = useEditor(({ document }) => document.unit);
  const [wanted, setWanted] = useState<readonly number[]>(
    shape.kind === 'triangle' ? [0.33, 0.33] : [0.5, 0.5],
  );
  const [methodName, setMethodName] = useState(METHODS[0].name);
  const [order, setOrder] = useState(1);
  const subject = subjectOf(shape);
  const { net } = subject;
  const [u, v] = [wanted[0], net.kind === 'triangle' ? Math.min(wanted[1], 1 - wanted[0]) : wanted[1]];
  useEffect(() => {
    useMarkedPlace.setState({ place: { net, u, v } });
    return () => useMarkedPlace.setState({ place: undefined });
  }, [net, u, v]);

  const methods = methodsFor(subject);
  const method = methods.find(({ name }) => name === methodName) ?? methods[0];
  const { point, warning } = method.evaluate(subject, u, v);
  const { additions, multiplications, divisions } = method.operations(subject);
  const { vectors, scalars } = frameAt(net, u, v, unit);
  const size = netSize(net);
  const derivatives = listDerivatives(net, u, v, order).map(({ order: [k, l = 0], value }): Vector => [
    `∂${'u'.repeat(k)}${'v'.repeat(l)}`,
    value,
    size,
  ]);
  const rows: Vector[] = [['Point', point, size], ...vectors, ...derivatives];
  return (
    <div className="fields">
      <p className="muted">{shape.name}</p>
      {(net.kind === 'curve' ? ['u'] : ['u', 'v']).map((label, at) => {
        const set = (value: number): void =>
          setWanted(at === 0 ? [value, v] : [net.kind === 'triangle' ? Math.min(u, 1 - value) : u, value]);
        return (
          <Row key={label} label={`At ${label}`}>
            <NumberField
              label={`At ${label}`}
              min={0}
              max={1}
              step={0.05}
              value={[u, v][at]}
              onChange={set}
            />
            <Slider label={`At ${label}`} range={[0, 1]} value={[u, v][at]} onChange={set} />
          </Row>
        );
      })}
      <Row label="Method">
        <Choice
          label="Method"
          options={methods.map(({ name, title }) => ({ value: name, label: title }))}
          value={method.name}
          onChange={(name: string) => setMethodName(name)}
        />
      </Row>
      <Row label="Work" hint="Additions, multiplications and divisions for one point.">
        {additions} ±, {multiplications} ×, {divisions} ÷
      </Row>
      <Row label="Derivatives" hint="The highest order to show.">
        <NumberField
          label="Derivatives"
          integer
          min={0}
          max={HIGHEST_ORDER}
          value={order}
          onChange={setOrder}
        />
      </Row>
      {warning && <Message level="warning" text={warning} />}
      <table className="table">
        <TableHead headings={['Vector', 'X', 'Y', 'Z']} />
        <tbody>
          {rows.map(
            ([label, value, scale]) =>
              value && (
                <tr key={label}>
                  <th scope="row">{label}</th>
                  {value.map((each, axis) => (
                    <td key={axis} title={String(each)}>
                      {cleanNumber(each, scale, Math.abs(each) < 1 ? 3 : 5)}
                    </td>
                  ))}
                </tr>
              ),
          )}
        </tbody>
      </table>
      {scalars.map(([label, text]) => (
        <Row key={label} label={label}>
          {text}
        </Row>
      ))}
    </div>
  );
}

/** A point of the selected shape by any method, with its frame, derivatives and curvature. */
export function EvaluatePanel(): ReactElement {
  const shape = useChosenShape();
  return shape ? <Evaluation shape={shape} /> : <Message level="info" text="Select a patch or a curve." />;
}
