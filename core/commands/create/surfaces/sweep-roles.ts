// Which of the selected curves are the rails of a sweep, and which its profiles.
import { evenParameters, isClosed, pointsAlong, type Chain } from '../../../construct/curves/chain.ts';
import { nestedSections } from '../../../construct/curves/nesting.ts';
import { spansRails } from '../../../construct/surfaces/sweep-two-rails.ts';
import { boundsOfPoints, diagonalOf } from '../../../math/bounds.ts';
import { distance } from '../../../math/vec3.ts';
import type { ModelDocument } from '../../../model/document.ts';
import type { Curve } from '../../../model/shapes.ts';
import type { Arguments, Need } from '../../framework/command.ts';
import { shapeArguments } from '../../framework/needs.ts';
import { trimTarget } from '../../framework/trim-targets.ts';
import { attempted } from '../../objects/attempt.ts';
import {
  inputArguments,
  inputsOf,
  joinedChains,
  linkedUp,
  sectionsOf,
  selectedInputs,
  type Inputs,
} from './curve-inputs.ts';

const SAMPLES = 16;
/** Among more chains than this, two rails are not looked for. */
const MOST_CHAINS = 12;

/** Each profile with its holes. */
export function profilesOf(inputs: Inputs): Chain[][] {
  const linked = linkedUp(inputs);
  return nestedSections(linked.length === 1 ? linked : sectionsOf(inputs), inputs.tolerance);
}

/** Of several chains the rail is the one that passes all the others; of two, the open one, or else the larger. */
function likelyRail(chains: readonly Chain[], tolerance: number): number {
  const samples = chains.map((chain) => pointsAlong(chain, evenParameters(SAMPLES)));
  const scores = samples.map((own, at) => {
    if (chains.length === 2)
      return diagonalOf(boundsOfPoints(own.flat())) * (isClosed(chains[at], tolerance) ? 0.5 : 1);
    return -Math.max(
      ...samples.map((other) =>
        Math.min(...other.flatMap((point) => own.map((mine) => distance(point, mine)))),
      ),
    );
  });
  return scores.indexOf(Math.max(...scores));
}

/**
 * The two chains that every other spans, of such pairs the largest. Two profiles on one rail look the same, so the
 * pair must also be larger than what spans it.
 */
function likelyPair(chains: readonly Chain[], tolerance: number): number[] | undefined {
  if (chains.length < 3 || chains.length > MOST_CHAINS) return undefined;
  const sizes = chains.map((chain) =>
    diagonalOf(boundsOfPoints(pointsAlong(chain, evenParameters(SAMPLES)).flat())),
  );
  const sizeOf = (pair: readonly number[]): number => Math.min(sizes[pair[0]], sizes[pair[1]]);
  return [...chains.keys()]
    .flatMap((b) => [...Array(b).keys()].map((a) => [a, b]))
    .filter(([a, b]) => isClosed(chains[a], tolerance) === isClosed(chains[b], tolerance))
    .filter((pair) => sizes.filter((size, at) => !pair.includes(at) && size < sizeOf(pair)).length > 0)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .find((pair) => {
      const rails = pair.map((at) => chains[at]);
      const profiles = nestedSections(
        chains.filter((_, at) => !pair.includes(at)),
        tolerance,
      );
      return attempted(() => profiles.every(([outer]) => spansRails(outer, rails, { tolerance, kink: 0 })));
    });
}

export function roles(rail: readonly Curve[], all: readonly Curve[], document: ModelDocument): Arguments {
  return {
    ...shapeArguments(
      all.filter((curve) => !rail.includes(curve)),
      document,
    ),
    rail: shapeArguments(rail, document).curve,
  };
}

export const sweepNeeds: Need = {
  prompt: 'Select one rail or two, and one or more profiles.',
  isMet(selection, document) {
    const { curve = [], edges = [], trims = [] } = selectedInputs(selection, document);
    return curve.length > 0 && joinedChains(curve, document).length + edges.length + trims.length >= 2;
  },
  argumentsFor(selection, document) {
    const { curve = [], edges, trims } = selectedInputs(selection, document);
    const sets = joinedChains(curve, document);
    if (sets.length === 1 && trims?.length && !edges?.length) {
      // An edge of a part and one curve: either may be the rail.
      const onPart = inputsOf(document, { trims });
      if (likelyRail([sets[0].chain, linkedUp(onPart)[0]], onPart.tolerance) === 1)
        return { ...shapeArguments(curve, document), railTrims: trims.map(trimTarget) };
    }
    const [chains, { tolerance }] = [sets.map(({ chain }) => chain), inputsOf(document, { curve, edges })];
    const others = inputArguments({ curve: [], edges, trims }, document);
    const pair = likelyPair(chains, tolerance)?.map((at) => sets[at].curves);
    if (pair)
      return {
        ...others,
        ...roles(
          pair[0],
          curve.filter((each) => !pair[1].includes(each)),
          document,
        ),
        secondRail: shapeArguments(pair[1], document).curve,
      };
    // A hole is no rail, and is not a profile of its own either.
    const outer = nestedSections(chains, tolerance).map(([chain]) => chain);
    const candidates = outer.length > 1 ? outer : chains;
    const rail = sets[chains.indexOf(candidates[likelyRail(candidates, tolerance)])];
    return { ...others, ...roles(rail.curves, curve, document) };
  },
};
