// The bodies of a document as the writers need them: facing outward, and with a name and a look for each face.
import { enclosedVolume } from '../analysis/solids.ts';
import { bodyOf, loosePatches, partOfBody, type StoredBody } from '../model/bodies.ts';
import { shapeOf, type ModelDocument } from '../model/document.ts';
import { seamTolerance } from '../model/measures.ts';
import { netOf, type Patch } from '../model/shapes.ts';
import { counted } from '../support/text.ts';
import { turnedOver } from '../topology/assemble/sides.ts';
import { isSolid, type Body, type TrimmedFace } from '../topology/body.ts';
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

/** The loose patches as bodies. Faces are merged only where their patches look alike. */
export function looseBodies(
  document: ModelDocument,
  merges: boolean,
): { bodies: WrittenBody[]; warnings: string[] } {
  const patches = loosePatches(document);
  if (patches.length === 0) return { bodies: [], warnings: [] };
  const keys = patches.map(({ color, group, hidden }) => `${color} ${group} ${Boolean(hidden)}`);
  const groups = new Map<unknown, string>(document.groups.map(({ id, name }) => [id, name]));
  const made = bodiesFromPatches(
    patches.map((patch) => netOf(patch)),
    seamTolerance(document),
    { merges, keyOf: (at) => keys[at] },
  );
  const bodies = made.map(({ body, sources }) => {
    const outside = body.shells[0].flatMap((face) => sources[face]);
    const { group } = patches[outside[0]];
    return {
      body,
      name: outside.every((at) => patches[at].group === group) ? groups.get(group) : undefined,
      isSolid: isSolid(body),
      looks: sources.map((own) => lookOf(own.map((at) => patches[at]))),
    };
  });
  const empty = patches.length - made.flatMap(({ sources }) => sources.flat()).length;
  const warnings = empty > 0 ? [`Left out ${counted(empty, 'patch')} without area.`] : [];
  const nested = made.reduce((sum, { body }) => sum + body.shells.length - 1, 0);
  if (nested > 0)
    warnings.push(
      `Wrote ${counted(nested, 'closed shell')} within another as hollow. The model's volume and its meshes count such a shell as solid.`,
    );
  return { bodies, warnings };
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
