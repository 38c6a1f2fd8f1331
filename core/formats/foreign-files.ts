const TO_IGES = 'Export it as IGES (.igs) instead.';
const TO_OBJ = 'Export it as OBJ or STL instead, which comes in as a reference mesh.';

interface ForeignKind {
  readonly extensions: readonly string[];
  readonly signature?: RegExp;
  readonly title: string;
  readonly advice: string;
}

const KINDS: readonly ForeignKind[] = [
  {
    extensions: ['step', 'stp', 'stpz', 'p21'],
    signature: /^\s*ISO-10303-21/,
    title: 'STEP files',
    advice: TO_IGES,
  },
  { extensions: ['3dm'], signature: /^3D Geometry File Format/, title: "Rhino's 3dm files", advice: TO_IGES },
  {
    extensions: ['sldprt', 'ipt', 'f3d', 'catpart', 'fcstd', 'x_t', 'sat', 'brep', 'dwg', 'dxf'],
    title: "this CAD program's own files",
    advice: TO_IGES,
  },
  {
    extensions: ['ply', 'glb', 'gltf', '3mf', 'fbx', 'blend', 'off'],
    signature: /^(ply\nformat|glTF)/,
    title: 'this kind of mesh',
    advice: TO_OBJ,
  },
  {
    extensions: ['xlsx', 'xls', 'ods', 'numbers'],
    title: 'workbooks',
    advice: 'Save the sheet as CSV, or paste its cells.',
  },
];

/** Files that people will try, so that a file dialog lets them through to the advice. */
export const ADVISED_EXTENSIONS: readonly string[] = ['step', 'stp', '3dm'];

/** What to do instead, for a file that its content or else its extension shows to be of a kind that is not read. */
export function adviceFor(clue: { head: string } | { extension: string }): string | undefined {
  const kind = KINDS.find(({ signature, extensions }) =>
    'head' in clue ? signature?.test(clue.head) : extensions.includes(clue.extension),
  );
  return kind && `Patchwright does not read ${kind.title}. ${kind.advice}`;
}
