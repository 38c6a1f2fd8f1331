import { useMemo, type ReactElement } from 'react';
import { basisAlong } from '../../../../core/analysis/construction/basis-graphs.ts';
import type { Direction, Net } from '../../../../core/bezier/net.ts';
import type { QPair } from '../../../../core/bezier/q-form.ts';
import type { Uv } from '../../../../core/bezier/split-triangle.ts';

const [WIDTH, HEIGHT, STEPS] = [240, 80, 48];

interface Props {
  readonly net: Net;
  readonly q: QPair | undefined;
  readonly direction: Direction;
  readonly place: Uv;
}

function pathsOf({ net, q, direction, place }: Props): string[] {
  const samples = Array.from({ length: STEPS + 1 }, (_, step) =>
    basisAlong(net, q, direction, place, step / STEPS),
  );
  return samples[0].map((_, i) =>
    samples
      .map((values, step) => `${(WIDTH * step) / STEPS},${(HEIGHT * (1 - values[i])).toFixed(2)}`)
      .join(' '),
  );
}

/** The basis functions along one direction, over the plain Bernstein ones where they differ from those. */
export function BasisPlot({ net, q, direction, place }: Props): ReactElement {
  const which = direction === 'u' ? 0 : 1;
  const ownQ = q?.[which] ?? 1;
  const own = useMemo(() => pathsOf({ net, q, direction, place }), [net, q, direction, place]);
  const plain =
    net.weights || ownQ !== 1
      ? pathsOf({ net: { ...net, weights: undefined }, q: undefined, direction, place })
      : [];
  const family = `${net.weights ? 'Rational ' : ''}${ownQ === 1 ? '' : 'q-'}Bernstein basis`;
  const title = `${family}${net.kind === 'curve' ? '' : ` in ${direction}`}${ownQ === 1 ? '' : `, q = ${ownQ}`}`;
  const x = WIDTH * place[which];
  return (
    <figure className="basis-plot">
      <figcaption>
        {title}
        {plain.length > 0 && '. Dashed: plain Bernstein'}
      </figcaption>
      <svg viewBox={`-4 -4 ${WIDTH + 8} ${HEIGHT + 8}`} aria-hidden="true">
        <rect width={WIDTH} height={HEIGHT} />
        {plain.map((points, i) => (
          <polyline key={i} className="plain" points={points} />
        ))}
        {own.map((points, i) => (
          <polyline key={i} points={points} />
        ))}
        <line x1={x} x2={x} y2={HEIGHT} />
        {basisAlong(net, q, direction, place, place[which]).map((value, i) => (
          <circle key={i} cx={x} cy={HEIGHT * (1 - value)} r={3}>
            <title>{`${i}: ${value.toFixed(4)}`}</title>
          </circle>
        ))}
      </svg>
    </figure>
  );
}
