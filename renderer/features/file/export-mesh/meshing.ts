import { proxy } from 'comlink';
import { create } from 'zustand';
import type { MeshSettings } from '../../../../core/formats/mesh/mesh-model.ts';
import type { ModelDocument } from '../../../../core/model/document.ts';
import { UserError } from '../../../../core/support/user-error.ts';
import { host } from '../../../host/current-host.ts';
import { exactDocument } from '../../../state/catching-up.ts';
import { shownDocument, useEditor } from '../../../state/editor.ts';
import { useInterface } from '../../../state/interface.ts';
import { explain, notify } from '../../../state/notices.ts';
import { useRunning } from '../../../state/running-command.ts';
import { suggestedName } from '../../../state/saving.ts';
import { BackgroundJob, Cancelled } from '../../../workers/background-job.ts';
import { changeMeshSettings, frameOf, useExportSettings } from './export-settings.ts';
import type { MeshPicture } from './mesh-picture.ts';
import type { MesherApi, MeshRequest, Prepared } from './mesher.worker.ts';

export const EXPORT_PANEL = 'exportMesh';

/** Typing and sliding settle for this long before a mesh is made. */
const SETTLING_MS = 120;

export type MeshingStatus =
  | { readonly type: 'idle' | 'cancelled' | 'ready' }
  | { readonly type: 'meshing'; readonly share: number }
  | { readonly type: 'writing'; readonly bytes: number }
  | { readonly type: 'failed'; readonly text: string; readonly suggestion?: MeshSettings };

interface MeshingState {
  readonly status: MeshingStatus;
  /** The last mesh that was made, which stays on show while the next is under way. */
  readonly result: Omit<Prepared, 'picture'> | undefined;
  readonly picture: MeshPicture | undefined;
}

const NOTHING = { result: undefined, picture: undefined };

export const useMeshing = create<MeshingState>(() => ({ status: { type: 'idle' }, ...NOTHING }));

const job = new BackgroundJob<MesherApi>(
  () => new Worker(new URL('./mesher.worker.ts', import.meta.url), { type: 'module' }),
);

const WALL_SETTINGS: MeshSettings = {};
let latest: MeshRequest | undefined;
let revisions = 0;
let timer: ReturnType<typeof setTimeout> | undefined;
let underWay: Promise<unknown> = Promise.resolve();
/** While a file is written, the worker belongs to it. */
let exporting: { cancelled: boolean } | undefined;

function requestFor(document: ModelDocument, settings: MeshSettings, fileName?: string): MeshRequest {
  const chosen = useExportSettings.getState();
  const revision =
    latest?.document === document && latest.settings === settings ? latest.revision : ++revisions;
  return {
    revision,
    document,
    settings,
    frame: frameOf(chosen, document),
    fileName: fileName ?? suggestedName(chosen.format.extension),
  };
}

/** The mesh that should be on show: the export's, or the wall that Thicken is about to make. */
function wantedRequest(): MeshRequest | undefined {
  const { running } = useRunning.getState();
  if (running?.command.name === 'thicken') return requestFor(shownDocument(), WALL_SETTINGS, 'wall.obj');
  if (running || useInterface.getState().panel !== EXPORT_PANEL) return undefined;
  return requestFor(useEditor.getState().document, useExportSettings.getState().mesh);
}

/** Undefined when it failed or was replaced; the store says which. */
async function prepare(request: MeshRequest): Promise<Prepared | undefined> {
  const isLatest = (): boolean => request === latest;
  const fail = (text: string, suggestion?: MeshSettings): void =>
    useMeshing.setState({ status: { type: 'failed', text, suggestion }, ...NOTHING });
  const onProgress = (share: number): void => {
    if (isLatest() && useMeshing.getState().status.type === 'meshing')
      useMeshing.setState({ status: { type: 'meshing', share } });
  };
  try {
    const reply = await job.run((api) => api.prepare(request, proxy(onProgress)));
    if ('refusal' in reply) {
      if (isLatest()) fail(reply.refusal, reply.suggestion);
      return undefined;
    }
    const { picture, ...result } = reply;
    if (picture && request.revision === latest?.revision) useMeshing.setState({ picture });
    if (isLatest()) useMeshing.setState({ status: { type: 'ready' }, result });
    return reply;
  } catch (error) {
    if (isLatest() && !(error instanceof Cancelled)) fail(explain(error));
    return undefined;
  }
}

/** Brings the mesh up to date, if anything that it depends on has changed or `again` says so. */
export function refreshMesh(again: boolean = false): void {
  if (exporting) return;
  const request = wantedRequest();
  const summary = (each?: MeshRequest): string =>
    JSON.stringify([each?.revision, each?.frame, each?.fileName]);
  if (!again && summary(request) === summary(latest)) return;
  clearTimeout(timer);
  const stale = request?.document !== latest?.document && request?.settings !== WALL_SETTINGS;
  latest = request;
  if (!request) {
    job.cancel();
    useMeshing.setState({ status: { type: 'idle' }, ...NOTHING });
    return;
  }
  useMeshing.setState({ status: { type: 'meshing', share: 0 }, ...(stale && { picture: undefined }) });
  timer = setTimeout(() => (underWay = prepare(request)), SETTLING_MS);
}

export function cancelMeshing(): void {
  clearTimeout(timer);
  if (exporting) exporting.cancelled = true;
  job.cancel();
  if (useMeshing.getState().status.type === 'writing') return;
  // The worker may keep a mesh whose picture is dropped here, so the next request must not pass for that one.
  if (latest) latest = { ...latest, revision: ++revisions };
  useMeshing.setState({ status: { type: 'cancelled' }, ...NOTHING });
}

async function* blocksOf(
  role: 'export' | 'materials',
  task: { cancelled: boolean },
): AsyncGenerator<Uint8Array> {
  for (let bytes = 0; ;) {
    if (task.cancelled) throw new Cancelled();
    useMeshing.setState({ status: { type: 'writing', bytes } });
    const block = await job.run(async (api) => api.nextBlock(role));
    if (!block) return;
    bytes += block.length;
    yield block;
  }
}

/** Asks for a file and streams the mesh to it. A failure or Cancel leaves an existing file as it was. */
export async function exportMeshFile(): Promise<void> {
  const document = await exactDocument();
  if (!document) return;
  const { title, extension } = useExportSettings.getState().format;
  const file = await host.chooseTarget('Export Mesh', suggestedName(extension), [
    { name: title, extensions: [extension] },
  ]);
  if (!file || exporting) return;
  const task = (exporting = { cancelled: false });
  try {
    clearTimeout(timer);
    await underWay;
    if (task.cancelled) return;
    latest = requestFor(document, useExportSettings.getState().mesh, file.name);
    useMeshing.setState({ status: { type: 'meshing', share: 0 } });
    const prepared = await prepare(latest);
    const { status } = useMeshing.getState();
    if (status.type === 'failed') throw new UserError(`Not exported. ${status.text}`);
    if (!prepared || !(await host.writeFile(file, 'export', blocksOf('export', task)))) return;
    if (prepared.hasMaterials)
      await host.writeFile(file, 'materials', blocksOf('materials', { cancelled: false }));
    const { warnings } = prepared.report;
    notify({
      level: warnings.length > 0 ? 'warning' : 'info',
      text: [`Exported ${file.name}.`, ...warnings].join(' '),
    });
  } catch (error) {
    if (!task.cancelled) throw error;
    notify({ level: 'info', text: `Cancelled: ${file.name} was not written.` });
  } finally {
    exporting = undefined;
    if (useMeshing.getState().status.type === 'writing') useMeshing.setState({ status: { type: 'ready' } });
    if (!task.cancelled) refreshMesh();
  }
}

export function followModel(): void {
  for (const store of [useEditor, useInterface, useRunning, useExportSettings])
    store.subscribe(() => refreshMesh());
  useEditor.subscribe(({ history }, before) => {
    // Lengths that suited one model mean nothing for the next.
    if (history !== before.history && history.states.length === 1)
      changeMeshSettings({ tolerance: undefined, maxEdge: undefined });
  });
}
