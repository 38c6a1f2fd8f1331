import { LIMITS } from '../support/limits.ts';
import type { Body, Trim } from '../topology/body.ts';
import { storedPath, type StoredBody, type StoredFace, type StoredTrim } from './bodies.ts';
import { allShapes, type Group, type ModelDocument } from './document.ts';
import { withShapes, type Addition } from './edit.ts';
import { geometryOf, type Id, type Shape } from './shapes.ts';

export interface NewBody {
  readonly body: Body;
  readonly name: string;
  /** `#rrggbb`, for all its faces or for each. */
  readonly color?: string | readonly (string | undefined)[];
  readonly hidden?: boolean;
  /** A group that the document has. Without it, each body gets one of its own name. */
  readonly group?: Id;
}

/** Room for the numbers that are put after a name. */
const NUMBERING_LENGTH = 16;

/** Appends bodies and the patches of their faces. Those of face 3 of "Lid" are called "Lid-3", or "Lid-3.1" and so on. */
export function addBodies(document: ModelDocument, added: readonly NewBody[]): Addition {
  let { nextId } = document;
  const [groups, bodies, patches]: [Group[], StoredBody[], Shape[]] = [[], [], []];
  for (const { body, name: wanted, color, hidden, group: given } of added) {
    const [id, name] = [nextId++, wanted.slice(0, LIMITS.nameLength - NUMBERING_LENGTH)];
    const group = given ?? nextId++;
    if (given === undefined) groups.push({ id: group, name });
    const faces = body.faces.map(({ surface: { u, v, nets }, loops }, face): StoredFace => {
      const own = typeof color === 'string' ? color : color?.[face];
      const look = { group, ...(own && { color: own }), ...(hidden && { hidden }) };
      const shapes = nets.flat().map((net, at, all) => ({
        ...geometryOf(net),
        ...look,
        id: nextId++,
        name: `${name}-${face + 1}${all.length > 1 ? `.${at + 1}` : ''}`,
      }));
      for (const shape of shapes) patches.push(shape);
      const stored = ({ edge, reversed, path }: Trim): StoredTrim => ({
        ...(edge !== undefined && { edge }),
        reversed,
        path: storedPath(path),
      });
      return { u, v, patches: shapes.map((shape) => shape.id), loops: loops.map((loop) => loop.map(stored)) };
    });
    const edges = body.edges.map(({ start, end, tolerance, path }) => ({
      start,
      end,
      tolerance,
      path: storedPath(path),
    }));
    bodies.push({ id, name, vertices: body.vertices, edges, faces, shells: body.shells });
  }
  const grown = withShapes(document, [...allShapes(document), ...patches], nextId);
  return {
    document: { ...grown, groups: [...document.groups, ...groups], bodies: [...document.bodies, ...bodies] },
    ids: patches.map(({ id }) => id),
  };
}
