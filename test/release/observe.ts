// What is held of a saved document and of a call. The frozen results were recorded through these functions.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { node } from './package-under-test.ts';

const SHAPE_KEYS = 'name kind degree color hidden locked thickness untrimmed q points';

/**
 * Those of `keys` that `object` has. A key of format 1 is thus held also where the release left it out, since
 * a new `hidden` or `ratio` is a change, while a key that later formats add is free.
 */
function pick(object, keys) {
  return Object.fromEntries(keys.split(' ').flatMap((key) => (key in object ? [[key, object[key]]] : [])));
}

/** The fields of format 1 in a saved document, with positions in place of ids. For interpolations, see below. */
export function contentsOf(saved) {
  const list = (key, read) => (saved[key]?.length > 0 ? { [key]: saved[key].map(read) } : {});
  const places = new Map(
    Object.entries({ patch: saved.patches, curve: saved.curves, group: saved.groups }).flatMap(
      ([noun, entries = []]) => entries.map(({ id }, position) => [id, `${noun} ${position}`]),
    ),
  );
  const place = (id) => places.get(id) ?? `missing ${id}`;
  const shape = (each) => ({
    ...('group' in each && { group: place(each.group) }),
    ...pick(each, SHAPE_KEYS),
  });
  const part = (each) => ({ shape: place(each.shape), ...pick(each, 'edge span index') });
  return {
    ...pick(saved, 'format unit tolerance'),
    ...list('groups', (group) => pick(group, 'name')),
    ...list('patches', shape),
    ...list('curves', shape),
    ...list('joins', (each) => ({
      a: part(each.a),
      b: part(each.b),
      ...pick(each, 'continuity reversed ratio shear slack'),
      ...(each.transition && { transition: each.transition.map((term) => pick(term, 'scale across along')) }),
    })),
    ...list('poles', part),
    ...list('pins', part),
    ...list('mirrors', (each) => ({ a: place(each.a), b: place(each.b), ...pick(each, 'axis offset') })),
    ...list('images', (image) => pick(image, 'name plane center width opacity data')),
    ...list('meshes', (mesh) => pick(mesh, 'name hidden vertices faces')),
  };
}

export const savedOf = (model) => JSON.parse(new TextDecoder().decode(model.write('a.patchwright').bytes));

/**
 * A later format may store a live interpolation in another way, so it is held by what it does: for each shape
 * that follows data points, where a spot of it goes when one of them is lifted.
 */
export function followersIn(library, model) {
  const lifted = (noun, list, point) =>
    model[list].flatMap((_, position) => {
      try {
        const moved = model.run([{ command: 'moveDataPoint', [noun]: position, point, by: [0, 0, 1] }]);
        return [[`${noun} ${position}`, moved[list][position].point(0.25, 0.375)]];
      } catch (error) {
        if (error instanceof library.PatchwrightError) return [];
        throw error;
      }
    });
  return Object.fromEntries([...lifted('patch', 'patches', [1, 1]), ...lifted('curve', 'curves', 1)]);
}

function resultOfDocument(library, bytes) {
  const followers = followersIn(library, library.readModel('a.patchwright', bytes));
  const contents = contentsOf(JSON.parse(new TextDecoder().decode(bytes)));
  return Object.keys(followers).length > 0 ? { ...contents, followers } : contents;
}

/** `from` names a file to start from; without it the steps start from an empty model. */
export function resultOfScript({ library, folder }, { from, steps }) {
  const start = from ? library.readModel(from, readFileSync(join(folder, from))) : library.emptyModel();
  return resultOfDocument(library, start.run(steps).write('a.patchwright').bytes);
}

/** How each format that Patchwright only writes begins. */
const SIGNATURES = { step: 'ISO-10303-21;', stp: 'ISO-10303-21;', '3mf': 'PK', ply: 'ply', glb: 'glTF' };
const STL_HEAD_BYTES = 84;
const STL_TRIANGLE_BYTES = 50;

function fileOf({ library, folder }, name, isMesh) {
  if (!existsSync(join(folder, name))) return 'none';
  const bytes = readFileSync(join(folder, name));
  const extension = name.split('.').at(-1);
  if (extension in SIGNATURES) return bytes.toString('latin1', 0, SIGNATURES[extension].length);
  if (extension === 'stl') {
    const triangles = bytes.readUInt32LE(STL_HEAD_BYTES - 4);
    return bytes.length === STL_HEAD_BYTES + triangles * STL_TRIANGLE_BYTES ? 'binary STL' : 'other';
  }
  if (extension === 'patchwright') return resultOfDocument(library, bytes);
  const saved = savedOf(library.readModel(name, bytes));
  if (!isMesh) return contentsOf(saved);
  const corners = saved.meshes.flatMap(({ faces }) => faces.map((face) => face.length));
  return `faces of up to ${Math.max(...corners)} corners`;
}

/** A report's JSON, or the labels of its table; the exit code; and the file that `-o` names. */
export async function resultOfCall(project, call) {
  const args = call.split(' ').filter(Boolean);
  const { code, out, error } = await node([project.bin, ...args], project.folder);
  const output = args.find((_, at) => ['-o', '--output'].includes(args[at - 1]));
  return {
    code,
    ...(code !== 0 && { explains: error !== '' }),
    ...(args.includes('--json') && out !== ''
      ? { json: JSON.parse(out) }
      : { labels: [...new Set(out.match(/^[A-Za-z]+( [a-z]+)?(?= {2})/gm))] }),
    ...(output && { file: fileOf(project, output, args[0] === 'mesh') }),
  };
}
