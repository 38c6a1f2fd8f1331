import { isClosed } from '../../../construct/curves/chain.ts';
import { coons as coonsPatches } from '../../../construct/surfaces/coons.ts';
import { facingOutward } from '../../../construct/surfaces/nets.ts';
import { defineCommand } from '../../framework/command.ts';
import { addObject, objectName } from '../add-object.ts';
import { curveInputs, inputsOf, needsCurves } from './curve-inputs.ts';

export const coons = defineCommand({
  name: 'coons',
  title: 'Coons Patch',
  description: 'Fills an outline of three or four curves or edges that meet end to end.',
  group: 'Surface',
  parameters: { ...curveInputs, name: objectName },
  needs: needsCurves(
    'Select three or four curves or edges that meet end to end.',
    ({ chains, tolerance }) => chains.length >= 3 || chains.some((chain) => isClosed(chain, tolerance)),
  ),
  run(document, { name = 'Coons', ...given }) {
    const { chains, tolerance } = inputsOf(document, given);
    return addObject(document, facingOutward(coonsPatches(chains, tolerance)), name);
  },
});
