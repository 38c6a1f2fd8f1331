import { inverseOf, type Affine } from '../../math/affine.ts';
import {
  bodiesAmong,
  faceAt,
  mappedBody,
  partOfBody,
  withPatchIds,
  type StoredBody,
} from '../../model/bodies.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { Id, Shape } from '../../model/shapes.ts';
import { quoted } from '../../support/text.ts';
import { CommandError } from '../framework/command.ts';

/** Maps the edges of the faces that these patches make. Faces that move without the rest of their body leave it. */
export function placeBodies(
  document: ModelDocument,
  shapes: readonly Shape[],
  matrix: Affine,
): ModelDocument {
  const parts = bodiesAmong(document, shapes);
  if (parts.length === 0) return document;
  if (!inverseOf(matrix))
    throw new CommandError(
      `${quoted(parts[0].name)} has trimmed faces, which cannot be flattened. Untrim them first.`,
    );
  const moving = new Set(shapes.map(({ id }) => id));
  let { nextId } = document;
  const bodies = document.bodies.flatMap((body) => {
    const part = parts.find(({ id }) => id === body.id);
    const rest = part ? partOfBody(body, ({ patches }) => !moving.has(patches[0])) : body;
    return [
      ...(rest ? [rest] : []),
      ...(part ? [{ ...mappedBody(part, matrix), ...(rest && { id: nextId++ }) }] : []),
    ];
  });
  return { ...document, bodies, nextId };
}

/** The bodies of copies of some patches, given the copies' ids and the map that made them. They have no ids yet. */
export function copiedBodies(
  source: ModelDocument,
  shapes: readonly Shape[],
  ids: readonly Id[],
  matrix: Affine,
): StoredBody[] {
  const copies = new Map(source.bodies.length > 0 ? shapes.map(({ id }, at) => [id, ids[at]]) : []);
  return bodiesAmong(source, shapes).map((body) =>
    mappedBody(
      withPatchIds(body, (id) => copies.get(id) ?? 0),
      matrix,
    ),
  );
}

/** Puts bodies in the place of those that have any of these patches. They take those ids, and then new ones. */
export function withBodiesOn(
  document: ModelDocument,
  patches: readonly Id[],
  added: readonly StoredBody[],
): ModelDocument {
  const old = new Set(
    document.bodies.length > 0 ? patches.flatMap((id) => faceAt(document, id)?.body ?? []) : [],
  );
  if (old.size + added.length === 0) return document;
  const ids = [...old].map(({ id }) => id);
  let { nextId } = document;
  const bodies = [
    ...document.bodies.filter((body) => !old.has(body)),
    ...added.map((body, at) => ({ ...body, id: ids[at] ?? nextId++ })),
  ];
  return { ...document, bodies, nextId };
}
