import type { ReactElement } from 'react';
import { netSize } from '../../../../core/bezier/deviation.ts';
import { METHODS } from '../../../../core/bezier/evaluators/methods.ts';
import { pointIndex, rowCount, rowLength, weightAt, type Net } from '../../../../core/bezier/net.ts';
import { basisMatrix, powerFormOf } from '../../../../core/bezier/power-basis.ts';
import { polynomialText } from '../../../../core/construct/polynomial-text.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { Section } from '../../../fields/controls.tsx';
import { Message } from '../../../fields/Message.tsx';
import { useChosenShape } from './chosen-shape.ts';
import { cleanNumber } from '../number-text.ts';

const FORMULAS = {
  curve: 'C = [1 u u² …] · M · P',
  tensor: 'S = [1 u …] · M · P · Nᵀ · [1 v …]ᵀ',
  triangle: 'S(u, v) is the sum of Aᵢⱼ · uⁱ vʲ',
} as const;

/** Enough to paste a polynomial into From Polynomials and get the shape back. */
const TEXT_DIGITS = 12;

function Matrix({
  title,
  rows,
}: {
  readonly title: string;
  readonly rows: readonly (readonly (string | number)[])[];
}): ReactElement {
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so that the keyboard can scroll it
    <div className="matrix" role="group" aria-label={title} tabIndex={0}>
      <table className="table">
        <caption>{title}</caption>
        <tbody>
          {rows.map((row, i) => (
            <tr key={i}>
              {row.map((value, j) => (
                <td key={j}>{value}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function MatrixForm({ net }: { readonly net: Net }): ReactElement {
  const { coefficients } = powerFormOf(net);
  const names = net.weights ? ['w·x', 'w·y', 'w·z', 'w'] : ['x', 'y', 'z'];
  const table = (axis: number, digits: number): number[][] =>
    Array.from({ length: rowCount(net) }, (_, i) =>
      Array.from({ length: rowLength(net, i) }, (__, j) =>
        Number(
          cleanNumber(
            coefficients[4 * pointIndex(net, i, j) + axis],
            weightAt(net, 0) * (axis < 3 ? netSize(net) : 1),
            digits,
          ),
        ),
      ),
    );
  const warning = METHODS.find(({ name }) => name === 'power')?.evaluate(
    { net },
    net.kind === 'triangle' ? 0.5 : 1,
    net.kind === 'tensor' ? 1 : 0.5,
  ).warning;
  const product = net.kind === 'curve' ? 'M·P' : net.kind === 'tensor' ? 'M·P·Nᵀ' : 'A';
  return (
    <>
      <p>{FORMULAS[net.kind]}</p>
      {warning && (
        <Message
          level="warning"
          text="At this degree the power form loses digits toward the far end. Do not rebuild the shape from it."
        />
      )}
      <Section title="Polynomials">
        {names.map((name, axis) => (
          <p key={name} className="polynomial">
            {name} = {polynomialText(table(axis, TEXT_DIGITS))}
          </p>
        ))}
      </Section>
      <Section title="Matrices">
        {net.kind === 'curve' ? (
          <Matrix
            title={`${product}: ${names.join(', ')}`}
            rows={table(0, 5).map((_, i) => names.map((__, axis) => table(axis, 5)[i][0]))}
          />
        ) : (
          names.map((name, axis) => (
            <Matrix key={name} title={`${product} of ${name}`} rows={table(axis, 5)} />
          ))
        )}
        {net.kind !== 'triangle' && <Matrix title="M" rows={basisMatrix(rowCount(net) - 1)} />}
        {net.kind === 'tensor' && <Matrix title="N" rows={basisMatrix(net.degree[1])} />}
      </Section>
    </>
  );
}

/** The selected shape in the power basis. P stands for its ordinary control points, times their weights. */
export function MatrixFormPanel(): ReactElement {
  const shape = useChosenShape();
  return shape ? (
    <MatrixForm net={netOf(shape)} />
  ) : (
    <Message level="info" text="Select a patch or a curve." />
  );
}
