// The bodies of a document as the writers need them: facing outward, and with a name and a look for each face.
import { sharingEdgeGraphs } from '../adjacency/edge-graph.ts';
import { enclosedVolume } from '../analysis/solids.ts';
import { bodyOf, faceAt, loosePatches, partOfBody, type StoredBody } from '../model/bodies.ts';
import { cavitiesAmong, enclosuresAmong } from '../model/cavities.ts';
import { shapeOf, type ModelDocument } from '../model/document.ts';
import { seamTolerance } from '../model/measures.ts';
import { netOf, type Patch } from '../model/shapes.ts';
import { counted } from '../support/text.ts';
import { turnedOver } from '../topology/assemble/sides.ts';
import { isSolid, type Body, type Trim, type TrimmedFace } from '../topology/body.ts';
import { bodiesFromPatches } from '../topology/from-patches/bodies.ts';

export type Look = Pick<Patch, 'name' | 'color' | 'group' | 'hidden'>;

export interface WrittenBody {
  /** One solid with its cavities, or one sheet that hangs together. */
  readonly body: Body;
  /** Undefined for loose patches that are not of one group. */
  readonly name: string | undefined;
  readonly isSolid: boolean;
  /** For each face. */
  readonly looks: readonly Look[];
}

/** A face of several patches is named as they are, without their number. */
function lookOf([{ name, color, group, hidden }, second]: readonly Look[]): Look {
  return { name: (second && name.replace(/\.\d+$/, '')) || name, color, group, hidden };
}

/** `volume` is that of its outside, with its sign, and 0 for a sheet. */
function writtenBody(document: ModelDocument, stored: StoredBody, volume: number): WrittenBody {
  const body = bodyOf(document, stored);
  return {
    body: volume < 0 ? { ...body, faces: body.faces.map((face): TrimmedFace => turnedOver(face)) } : body,
    name: stored.name,
    isSolid: volume !== 0,
    looks: stored.faces.map(({ patches }) => lookOf(patches.map((id) => shapeOf(document, id)))),
  };
}

/** A mirrored body faces inward. Deleting faces can leave shells that are open, or cavities with nothing round them. */
function partsOf(document: ModelDocument, stored: StoredBody): WrittenBody[] {
  const body = bodyOf(document, stored);
  const shells = stored.shells.map((faces) => ({
    faces,
    volume: enclosedVolume({ ...body, faces: faces.map((at) => body.faces[at]) }) ?? 0,
  }));
  const [outside, ...others] = shells.sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume));
  const cavities = others.filter(({ volume }) => volume * outside.volume < 0);
  const parts = [
    [outside, ...cavities],
    ...others.flatMap((shell) => (cavities.includes(shell) ? [] : [[shell]])),
  ];
  return parts.map((part) => {
    const faces = part.flatMap((shell) => shell.faces.map((at) => stored.faces[at]));
    const kept = new Set(faces);
    // With the faces in the order of their shells, the outside is the first shell of any part.
    const own =
      parts.length > 1
        ? partOfBody({ ...stored, faces: [...new Set([...faces, ...stored.faces])] }, (face) =>
            kept.has(face),
          )
        : { ...stored, shells: part.map((shell) => shell.faces) };
    return writtenBody(document, own as StoredBody, part[0].volume);
  });
}

export function storedBodies(document: ModelDocument): WrittenBody[] {
  return document.bodies.flatMap((stored) => partsOf(document, stored));
}

/** Loose patches as bodies, each with the patches that it stands for. Faces are merged only where those look alike. */
function bodiesOfPatches(
  document: ModelDocument,
  patches: readonly Patch[],
  merges: boolean,
): [WrittenBody, Patch[]][] {
  if (patches.length === 0) return [];
  const keys = patches.map(({ color, group, hidden }) => `${color} ${group} ${Boolean(hidden)}`);
  const made = bodiesFromPatches(
    patches.map((patch) => netOf(patch)),
    seamTolerance(document),
    { merges, keyOf: (at) => keys[at] },
  );
  return made.map(({ body, sources }) => {
    const outside = body.shells[0].flatMap((face) => sources[face]);
    const { group } = patches[outside[0]];
    const isOneGroup = outside.every((at) => patches[at].group === group);
    const written = {
      body,
      name: isOneGroup ? document.groups.find(({ id }) => id === group)?.name : undefined,
      isSolid: isSolid(body),
      looks: sources.map((own) => lookOf(own.map((at) => patches[at]))),
    };
    return [written, sources.flat().map((at) => patches[at])];
  });
}

function withCavity(solid: WrittenBody, { body: cavity, looks }: WrittenBody): WrittenBody {
  const { vertices, edges, faces, shells } = solid.body;
  const renumbered = (trim: Trim): Trim =>
    trim.edge === undefined ? trim : { ...trim, edge: edges.length + trim.edge };
  const body = {
    vertices: [...vertices, ...cavity.vertices],
    edges: [
      ...edges,
      ...cavity.edges.map((edge) => ({
        ...edge,
        start: vertices.length + edge.start,
        end: vertices.length + edge.end,
      })),
    ],
    faces: [
      ...faces,
      ...cavity.faces.map(({ surface, loops }) =>
        turnedOver({ surface, loops: loops.map((loop) => loop.map(renumbered)) }),
      ),
    ],
    shells: [...shells, ...cavity.shells.map((shell) => shell.map((face) => faces.length + face))],
  };
  return { ...solid, body, looks: [...solid.looks, ...looks] };
}

type Loose = 'apart' | 'faces' | 'merged';

interface WrittenBodies {
  readonly bodies: WrittenBody[];
  readonly warnings: string[];
}

/** The bodies of a document, after those that its loose patches make unless they are left `apart`. */
export function writtenBodies(document: ModelDocument, loose: Loose): WrittenBodies {
  return sharingEdgeGraphs(() => allBodies(document, loose));
}

function allBodies(document: ModelDocument, loose: Loose): WrittenBodies {
  const patches = loose === 'apart' ? [] : loosePatches(document);
  const tolerance = patches.length > 0 ? seamTolerance(document) : 0;
  const taken =
    loose === 'apart' ? document.patches.filter(({ id }) => faceAt(document, id)) : document.patches;
  const enclosures = enclosuresAmong(document, taken, tolerance);
  // Each closed shell is made by itself, so that only `cavitiesAmong` says which lies in which.
  const shells = enclosures.flatMap(({ body, patches: own }) => (body ? [] : [own]));
  const closed = new Set(shells.flat());
  const places = new Map(patches.map((patch, at) => [patch, at]));
  const made = [...shells, patches.filter((patch) => !closed.has(patch))]
    .flatMap((own) => bodiesOfPatches(document, own, loose === 'merged'))
    .sort(([, a], [, b]) => Number(places.get(a[0])) - Number(places.get(b[0])));

  const ofPatch = new Map(made.flatMap(([, own], at) => own.map((patch) => [patch, at] as const)));
  const bodies: (WrittenBody | undefined)[] = made.map(([body]) => body);
  const ofStored = new Map<StoredBody, number>();
  for (const stored of document.bodies) {
    ofStored.set(stored, bodies.length);
    bodies.push(...partsOf(document, stored));
  }
  for (const pair of cavitiesAmong(document, enclosures, tolerance)) {
    const [inner, outer] = pair.map(({ body, patches: own }) =>
      Number(body ? ofStored.get(body) : ofPatch.get(own.find((patch) => ofPatch.has(patch)) as Patch)),
    );
    bodies[outer] = withCavity(bodies[outer] as WrittenBody, bodies[inner] as WrittenBody);
    bodies[inner] = undefined;
  }
  const empty = patches.length - ofPatch.size;
  return {
    bodies: bodies.filter((body) => body !== undefined),
    warnings: empty > 0 ? [`Left out ${counted(empty, 'patch')} without area.`] : [],
  };
}

/** The body's name, and what all its faces have in common. */
export function commonLook({ name, looks }: WrittenBody): Partial<Look> {
  const common = <Key extends keyof Look>(key: Key): Look[Key] | undefined =>
    looks.every((look) => look[key] === looks[0][key]) ? looks[0][key] : undefined;
  return { name, color: common('color'), group: common('group'), hidden: common('hidden') };
}

export function openShellWarnings(bodies: readonly WrittenBody[]): string[] {
  const open = bodies.filter((body) => !body.isSolid).length;
  return open > 0
    ? [`Wrote ${counted(open, 'open shell')} as surfaces: only a closed one becomes a solid.`]
    : [];
}

/** The greatest tolerance of any edge. */
export function widestGap(bodies: readonly WrittenBody[]): number {
  return bodies
    .flatMap(({ body }) => body.edges)
    .reduce((most, { tolerance }) => Math.max(most, tolerance), 0);
}
