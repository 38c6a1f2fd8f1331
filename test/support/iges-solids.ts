// IGES files of solids, as other programs write them.
import { line } from './iges.ts';

/** A list of entities whose `add` gives the pointer. */
export function entityList() {
  const entities = [];
  return { entities, add: (entity) => 2 * entities.push(entity) - 1 };
}

const circle = (z, radius, [x, y] = [0, 0]) => ({ type: 100, data: [z, x, y, x + radius, y, x + radius, y] });
const plane = (z) => ({ type: 108, data: [0, 0, 1, z, 0, 0, 0, 0, 0] });

/** A can of radius 2 and height 5 as three loose faces (144), with a seam. Gives their pointers. */
export function looseCan(add, [x, y] = [0, 0], rest = {}) {
  const trimmed = (surface, inDomain, inSpace) =>
    add({
      type: 144,
      data: [surface, 1, 0, add({ type: 142, data: [0, surface, inDomain, inSpace, 3] })],
      ...rest,
    });
  const composite = (members) => add({ type: 102, data: [members.length, members.map(add)] });
  const [foot, head, turn] = [[x + 2, y, 0], [x + 2, y, 5], 2 * Math.PI];
  const wall = add({ type: 120, data: [add(line([x, y, 0], [x, y, 1])), add(line(foot, head)), 0, turn] });
  const corners = [
    [0, 0, 0],
    [1, 0, 0],
    [1, turn, 0],
    [0, turn, 0],
  ];
  return [
    trimmed(
      wall,
      composite(corners.map((corner, at) => line(corner, corners[(at + 1) % 4]))),
      // The second circle runs the wrong way, as it does in many files.
      composite([line(foot, head), circle(5, 2, [x, y]), line(head, foot), circle(0, 2, [x, y])]),
    ),
    ...[0, 5].map((z) => trimmed(add(plane(z)), 0, add(circle(z, 2, [x, y])))),
  ];
}

/** What a solid (186) is made of. A loop is a list of [edge, agrees], and each edge has a list of its own. */
export function brep(add) {
  const frame = (origin) => [add({ type: 116, data: origin }), add({ type: 123, data: [0, 0, 1] })];
  const edge = (curve, start, end = start) => {
    const vertices = add({ type: 502, form: 1, data: [2, start, end] });
    return add({ type: 504, form: 1, data: [1, add(curve), vertices, 1, vertices, 2] });
  };
  const loop = (uses) =>
    add({ type: 508, form: 1, data: [uses.length, uses.map(([list, agrees]) => [0, list, 1, agrees, 0])] });
  return {
    edge,
    rim: (z, radius) => edge(circle(z, radius), [radius, 0, z]),
    circle,
    plane: (z) => add({ type: 190, data: frame([0, 0, z]) }),
    cylinder: (radius) => add({ type: 192, data: [frame([0, 0, 0]), radius] }),
    cone: (z, radius, degrees) => add({ type: 194, data: [frame([0, 0, z]), radius, degrees] }),
    sphere: (z, radius) => add({ type: 196, data: [frame([0, 0, z])[0], radius] }),
    torus: (radius, minor) => add({ type: 198, data: [frame([0, 0, 0]), radius, minor] }),
    face: (surface, loops, rest = {}) =>
      add({ type: 510, form: 1, data: [surface, loops.length, 0, loops.map(loop)], ...rest }),
    shell: (faces) => add({ type: 514, form: 1, data: [faces.length, faces] }),
  };
}
