// Seeded lofts, sweeps and revolves of the awkward but ordinary sort. Many pass through themselves.
import { runSteps } from '../../core/commands/script.ts';
import { defaultTolerance, meshModel } from '../../core/formats/mesh/mesh-model.ts';
import { EMPTY_DOCUMENT } from '../../core/model/document.ts';
import { UserError } from '../../core/support/user-error.ts';
import { judgeSolid } from './crossing-check.ts';
import { seeded } from './random.ts';

function dice(number) {
  const random = seeded(number + 1);
  const between = (low, high) => Number((low + (high - low) * random()).toPrecision(6));
  return {
    between,
    chance: (share) => random() < share,
    pick: (choices) => choices[Math.floor(random() * choices.length)],
    times: (low, high, make) =>
      Array.from({ length: Math.floor(between(low, high + 0.999)) }, (_, at) => make(at)),
  };
}

/** A closed outline in a level plane: round, square, or like a star, smooth or not. */
function outline({ between, pick, times }, kind, name, size, center) {
  if (kind === 'circle')
    return {
      command: 'addCircle',
      radius: size,
      secondRadius: size * pick([1, between(0.3, 1)]),
      center,
      name,
    };
  if (kind === 'rectangle')
    return {
      command: 'addRectangle',
      size: [2 * size, size * between(0.3, 2)],
      cornerRadius: pick([0, size / 10]),
      center,
      name,
    };
  const radii = times(5, 8, () => size * between(0.35, 1));
  const points = radii.map((radius, at) => {
    const angle = (2 * Math.PI * at) / radii.length;
    return [center[0] + radius * Math.cos(angle), center[1] + radius * Math.sin(angle), center[2]];
  });
  return { command: 'drawCurve', points, by: kind === 'star' ? 'lines' : 'through', closed: true, name };
}

const OUTLINES = ['circle', 'circle', 'rectangle', 'star', 'blob'];

function randomLoft(throws) {
  const { between, chance, pick, times } = throws;
  const [kind, drift, tilt] = [pick([...OUTLINES, undefined]), pick([0, 0, 10]), pick([0, 0, 35])];
  let z = 0;
  const sections = times(2, 5, (at) => {
    const center = [between(-drift, drift), between(-drift, drift), (z += 10 ** between(-0.3, 1.7))];
    const name = `s${at}`;
    const turn = { command: 'rotate', curve: name, axis: [1, 0, 0], angle: between(-tilt, tilt), center };
    return [outline(throws, kind ?? pick(OUTLINES), name, between(3, 30), center), ...(tilt ? [turn] : [])];
  });
  const ending = pick([
    {},
    {},
    { start: 'square', end: 'square' },
    { endPoint: [0, 0, z + between(2, 30)], end: pick(['pointed', 'rounded']) },
  ]);
  const style = pick([{}, {}, {}, { tight: true }, { straight: true }]);
  const curve = sections.map(([{ name }]) => name);
  return [
    ...sections.flat(),
    { command: 'loft', curve, caps: chance(0.8), ...ending, ...style, live: chance(0.3) },
  ];
}

function randomSweep(throws) {
  const { between, chance, pick, times } = throws;
  const points = times(3, 5, (at) => [between(-25, 25), between(-25, 25), 25 * at + between(-10, 10)]);
  const rail = chance(0.2)
    ? {
        command: 'addHelix',
        radius: between(8, 20),
        pitch: between(4, 20),
        turns: between(1, 2),
        name: 'rail',
      }
    : { command: 'drawCurve', points, by: pick(['through', 'through', 'lines']), name: 'rail' };
  const options = pick([{}, {}, { twist: between(-180, 180) }, { scale: between(0.3, 2) }]);
  return [
    rail,
    outline(throws, pick(OUTLINES), 'profile', between(1, 9), [0, 0, 0]),
    {
      command: 'sweep',
      curve: 'profile',
      rail: 'rail',
      square: true,
      caps: chance(0.8),
      ...options,
      live: chance(0.3),
    },
  ];
}

function randomRevolve(throws) {
  const { between, chance, pick, times } = throws;
  const points = times(3, 6, (at) => [between(-2, 25), 0, 10 * at + between(-12, 12)]);
  const profile = chance(0.5)
    ? [{ command: 'drawCurve', points, by: pick(['through', 'lines']), name: 'profile' }]
    : [
        outline(throws, pick(OUTLINES), 'profile', between(3, 12), [between(4, 25), 0, 0]),
        { command: 'rotate', curve: 'profile', axis: [1, 0, 0], angle: 90, center: [0, 0, 0] },
      ];
  const angle = pick([360, 360, between(30, 340)]);
  return [
    ...profile,
    { command: 'revolve', curve: 'profile', angle, caps: profile.length > 1, live: chance(0.3) },
  ];
}

export const randomSurface = (number) => [randomLoft, randomSweep, randomRevolve][number % 3](dice(number));

/** What became of one of them. It has a `fault` if its mesh crosses itself or is torn, and nothing warned of that. */
export function surpriseOf(number) {
  const steps = randomSurface(number);
  let result;
  try {
    result = runSteps(steps, EMPTY_DOCUMENT);
  } catch (error) {
    if (error instanceof UserError) return { number, outcome: 'refused', refusal: error.message };
    throw error;
  }
  const { document, notes } = result;
  if (notes.some(({ text }) => /passes through itself/.test(text) && /\(-?\d[^)]*, /.test(text)))
    return { number, outcome: 'warned' };
  const { mesh } = meshModel(document, { tolerance: defaultTolerance(document) / 3 }).scene;
  const { crossings, nonManifoldEdges, misorientedEdges, openEdges, volume } = judgeSolid(mesh);
  const isBroken = steps.at(-1).caps && (openEdges > 0 || volume <= 0);
  const isSound = crossings + nonManifoldEdges + misorientedEdges === 0 && !isBroken;
  const found = { crossings, nonManifoldEdges, misorientedEdges, openEdges, volume };
  return { number, outcome: 'made', ...(!isSound && { fault: found, script: JSON.stringify(steps) }) };
}
