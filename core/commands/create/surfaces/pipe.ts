import { endOf, isClosed, reversedChain, startOf, type Chain } from '../../../construct/curves/chain.ts';
import { ellipse } from '../../../construct/curves/conics.ts';
import { sizeOfChain } from '../../../construct/curves/nesting.ts';
import { sweep } from '../../../construct/surfaces/sweep.ts';
import { usualThresholds } from '../../../joins/report/seam-report.ts';
import { perpendicularTo } from '../../../math/rotation.ts';
import { cross, length, normalize, pointAt, scale, subtract, type Vec3 } from '../../../math/vec3.ts';
import { CommandError } from '../../framework/command.ts';
import { numberParameter, optional } from '../../framework/parameters.ts';
import { defineObject } from '../../objects/define-object.ts';
import { lengthDimension } from '../../objects/dimensions.ts';
import { curveInputs, inputsOf, linkedUp, needsCurves, selectedInputs } from './curve-inputs.ts';
import { oneChain, sweptNotes } from './sweep.ts';
import { builtTubes, capsParameter } from './tubes.ts';

/** The suggested radius, of the rail's size. */
const USUAL_RADIUS = 1 / 14;

/** Two unit vectors square to the rail at its start, and to each other. */
function acrossStart([{ degree, points }]: Chain): [Vec3, Vec3] {
  const legs = Array.from({ length: degree }, (_, at) =>
    subtract(pointAt(points, at + 1), pointAt(points, 0)),
  );
  const along = legs.find((leg) => length(leg) > 0);
  if (!along) throw new CommandError('The curve has no length.');
  const first = perpendicularTo(scale(along, -1));
  return [first, normalize(cross(along, first))];
}

export const pipe = defineObject({
  name: 'pipe',
  title: 'Pipe',
  description: 'A round bar along a curve, as for a handle, a spout or a wire. It can taper.',
  group: 'Surface',
  parameters: {
    ...curveInputs,
    radius: numberParameter({ label: 'Radius', description: 'At the start.', above: 0, measure: 'length' }),
    endRadius: optional(
      numberParameter({
        label: 'End radius',
        description: 'Without it, the radius is the same all along.',
        above: 0,
        measure: 'length',
      }),
    ),
    caps: { ...capsParameter, description: 'Makes a solid.', default: true },
  },
  needs: needsCurves('Select the curve or the edges to follow.'),
  suggest(selection, document) {
    const [rail] = linkedUp(inputsOf(document, selectedInputs(selection, document)));
    return { radius: Number((USUAL_RADIUS * sizeOfChain(rail)).toPrecision(1)) };
  },
  noun: 'Pipe',
  build({ radius, endRadius = radius, caps, ...given }, { document, live }) {
    const inputs = inputsOf(document, given);
    const { tolerance } = inputs;
    const rail = oneChain(linkedUp(inputs));
    const isRing = isClosed(rail, tolerance);
    if (isRing && endRadius !== radius) throw new CommandError('A pipe on a closed curve cannot taper.');
    const [first, second] = acrossStart(rail);
    const circle = ellipse(startOf(rail), scale(first, radius), scale(second, radius));
    const swept = sweep([[circle]], rail, {
      tolerance,
      kink: usualThresholds(document.unit).angle,
      scale: endRadius / radius,
      twist: 0,
      square: false,
    });
    const tubes = swept.skins.map((skin) => ({ skin }));
    return builtTubes(tubes, { caps: caps && !isRing, live, tolerance, notes: sweptNotes(swept, document) });
  },
  dimensions({ radius, endRadius, ...given }, { document }) {
    const inputs = inputsOf(document, given);
    const [rail] = linkedUp(inputs);
    const handle = lengthDimension('radius', 'Radius', startOf(rail), acrossStart(rail)[0], radius);
    if (isClosed(rail, inputs.tolerance)) return [handle];
    const [across] = acrossStart(reversedChain(rail));
    return [handle, lengthDimension('endRadius', 'End radius', endOf(rail), across, endRadius ?? radius)];
  },
});
