import { modelSolids } from '../../core/model/measures.ts';
import { withoutUsedUp } from '../../core/model/used-up.ts';
import { UserError } from '../../core/support/user-error.ts';
import { reloaded } from './files.ts';
import { after, made } from './modelling.ts';
import { seeded } from './random.ts';

export const volumesOf = (document) => modelSolids(withoutUsedUp(document)).map(({ volume }) => volume);
export const totalVolume = (document) => volumesOf(document).reduce((sum, volume) => sum + volume, 0);

const KINDS = ['cage', 'loft', 'box', 'sphere', 'cylinder', 'cone', 'torus'];

/** About the origin. An aligned one has round sizes and is not turned, so seams, poles and faces fall on each other. */
export function randomSolid(random, name, isAligned) {
  const size = (least, most) => {
    const value = least + random() * (most - least);
    return isAligned ? 5 * Math.round(value / 5) : value;
  };
  const kind = KINDS[Math.floor(random() * KINDS.length)];
  const sides = () => [size(15, 35), size(15, 35), size(15, 35)];
  const round = () => ({ radius: size(5, 15), height: size(15, 35), base: [0, 0, -10], name });
  const steps = {
    cage: () => [{ command: 'addCage', size: sides(), divisions: [1, 1, random() < 0.5 ? 1 : 2], name }],
    loft: () => [
      ...[-10, 0, 10].map((z) => ({
        command: 'addCircle',
        radius: size(5, 15),
        secondRadius: size(5, 15),
        center: [0, 0, z],
        name: `${name} ${z}`,
      })),
      { command: 'loft', curve: [-10, 0, 10].map((z) => `${name} ${z}`), caps: true, name },
    ],
    box: () => [{ command: 'addBox', size: sides(), name }],
    sphere: () => [{ command: 'addSphere', radius: size(8, 16), name }],
    cylinder: () => [{ command: 'addCylinder', ...round() }],
    cone: () => [{ command: 'addCone', ...round() }],
    torus: () => [{ command: 'addTorus', radius: size(10, 16), tube: size(3, 7), name }],
  }[kind]();
  const aslant = () => [random() - 0.5, random() - 0.5, random() - 0.5];
  const axis = Math.floor(random() * 3);
  const by = isAligned
    ? [0, 1, 2].map((at) => (at === axis ? size(0, 10) : 0))
    : aslant().map((each) => 12 * each);
  if (!isAligned) steps.push({ command: 'rotate', patch: name, axis: aslant(), angle: 360 * random() });
  return { kind, steps: [...steps, { command: 'move', patch: name, by }] };
}

/** A result that cannot be opened again is a fault of ours, and no refusal. */
function reopened(document) {
  try {
    return reloaded(document);
  } catch (error) {
    throw new Error(`It does not open again: ${error.message}`, { cause: error });
  }
}

/** Every third pair is aligned. `error` is that of vol(A∪B) + vol(A∩B) = vol(A) + vol(B), as a share. */
export function randomPair(number) {
  const random = seeded(7000 + number);
  const [a, b] = ['A', 'B'].map((name) => randomSolid(random, name, number % 3 === 0));
  const start = made(...a.steps, ...b.steps);
  const title = `${number}: ${a.kind} and ${b.kind}`;
  const volume = (operation) => {
    try {
      return totalVolume(reopened(after(start, { command: 'boolean', operation, a: 'A', b: 'B' })));
    } catch (error) {
      if (/no volume in common/.test(error.message)) return 0;
      throw error;
    }
  };
  try {
    const sum = totalVolume(made(...a.steps)) + totalVolume(made(...b.steps));
    return { title, error: Math.abs((volume('union') + volume('intersect')) / sum - 1) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { title, refusal: error.message };
  }
}
