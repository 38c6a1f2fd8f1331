import { isClosed } from '../../../construct/curves/chain.ts';
import { coons as coonsPatches } from '../../../construct/surfaces/coons.ts';
import { defineObject } from '../../objects/define-object.ts';
import { gridPieces, outwardPieces } from '../../objects/pieces.ts';
import { curveInputs, inputsOf, needsCurves } from './curve-inputs.ts';

export const coons = defineObject({
  name: 'coons',
  title: 'Coons Patch',
  description: 'Fills an outline of three or four curves or edges that meet end to end.',
  group: 'Surface',
  parameters: { ...curveInputs },
  needs: needsCurves(
    'Select three or four curves or edges that meet end to end.',
    ({ chains, tolerance }) => chains.length >= 3 || chains.some((chain) => isClosed(chain, tolerance)),
  ),
  noun: 'Coons',
  build(given, { document }) {
    const { chains, tolerance } = inputsOf(document, given);
    return { pieces: outwardPieces(gridPieces([coonsPatches(chains, tolerance)])) };
  },
});
