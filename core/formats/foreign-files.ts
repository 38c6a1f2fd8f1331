const TO_STEP = 'Export it as STEP or IGES instead.';
const TO_OBJ = 'Export it as OBJ or STL instead, which comes in as a reference mesh.';

interface ForeignKind {
  readonly extensions: readonly string[];
  readonly signature?: RegExp;
  readonly title: string;
  readonly advice: string;
}

const KINDS: readonly ForeignKind[] = [
  { extensions: ['stpz'], title: 'compressed STEP files', advice: 'Unpack it first, as a zip or gzip file.' },
  {
    extensions: ['sldprt', 'ipt', 'f3d', 'catpart', 'fcstd', 'x_t', 'sat', 'brep', 'dwg', 'dxf'],
    title: "this CAD program's own files",
    advice: TO_STEP,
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

/** What to do instead, for a file that its content or else its extension shows to be of a kind that is not read. */
export function adviceFor(clue: { head: string } | { extension: string }): string | undefined {
  const kind = KINDS.find(({ signature, extensions }) =>
    'head' in clue ? signature?.test(clue.head) : extensions.includes(clue.extension),
  );
  return kind && `Patchwright does not read ${kind.title}. ${kind.advice}`;
}
