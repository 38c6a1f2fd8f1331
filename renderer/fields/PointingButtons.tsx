import { Crosshair } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import type { VectorMeaning } from '../../core/commands/framework/command.ts';
import { AXES, type Vec3 } from '../../core/math/vec3.ts';
import { usePointer } from '../state/pointer.ts';
import { takeUpPointing } from '../tools/pointing-tool.ts';

interface Props {
  readonly label: string;
  readonly means: VectorMeaning;
  readonly value: Vec3;
  onChange(value: Vec3): void;
}

/** Beside the label of three numbers: point at them in the viewport, or take an axis for a direction. */
export function PointingButtons({ label, means, value, onChange }: Props): ReactElement {
  const [isPointing, setPointing] = useState(false);
  const hasTool = usePointer(({ tool }) => tool !== undefined);
  const onEnd = useEffectEvent((pointed?: Vec3): void => {
    setPointing(false);
    if (pointed) onChange(pointed);
  });
  const start = useEffectEvent((): (() => void) => takeUpPointing(means, value, (pointed) => onEnd(pointed)));
  useEffect(() => (isPointing ? start() : undefined), [isPointing]);

  // A click must leave the focus alone, or Enter would press the button again in place of applying.
  return (
    <span className="pointing" role="presentation" onMouseDown={(event) => event.preventDefault()}>
      {means === 'direction' &&
        AXES.map((axis, at) => (
          <button
            key={at}
            className="icon-button small"
            aria-label={`${label} along ${'XYZ'[at]}`}
            aria-pressed={axis.every((part, other) => part === value[other])}
            onClick={() => onChange(axis)}
          >
            {'XYZ'[at]}
          </button>
        ))}
      {(isPointing || !hasTool) && (
        <button
          className="icon-button small"
          aria-label={`Point at ${label}`}
          title={means === 'point' ? 'Click it in the viewport' : 'Click two points in the viewport'}
          aria-pressed={isPointing}
          onClick={() => setPointing(!isPointing)}
        >
          <Crosshair size={14} aria-hidden="true" />
        </button>
      )}
    </span>
  );
}
