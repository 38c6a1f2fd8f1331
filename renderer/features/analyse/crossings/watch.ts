// Looks for self-intersections in a worker of its own, once the model on screen has come to rest. So whatever changed
// it is covered, and neither a step nor a drag waits.
import { create } from 'zustand';
import { hasObjectsBehind } from '../../../../core/commands/objects/drafts.ts';
import { EMPTY_DOCUMENT, findShape, type ModelDocument } from '../../../../core/model/document.ts';
import { counted } from '../../../../core/support/text.ts';
import { differenceOf } from '../../../session/difference.ts';
import { shownDocument, useEditor } from '../../../state/editor.ts';
import { dismiss, explain, notify, useNotices, type Notice } from '../../../state/notices.ts';
import { frameBounds } from '../../../state/view.ts';
import { isDragPreview } from '../../../viewport/at-rest.ts';
import { BackgroundJob, Cancelled } from '../../../workers/background-job.ts';
import { onNewModel } from '../switches.ts';
import type { CrossingsApi, Place } from './crossings.worker.ts';

const REST_MS = 300;

interface Findings {
  readonly places: readonly Place[];
  /** The one that was searched, which the one on screen may have left behind. */
  readonly document: ModelDocument;
  readonly fault?: string;
}

const NOTHING_FOUND: Findings = { places: [], document: EMPTY_DOCUMENT };

export const useCrossings = create<Findings>(() => NOTHING_FOUND);

const job = new BackgroundJob<CrossingsApi>(
  () => new Worker(new URL('./crossings.worker.ts', import.meta.url), { type: 'module' }),
  { isAwaited: false },
);

let sent: ModelDocument | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let isBusy = false;
/** What a file had when it was opened is marked, but no step has caused it. */
let opened: ModelDocument | undefined;
let warning: Notice | undefined;

/** The places whose patches are on show, and still as they were searched. */
export function shownPlaces({ places, document }: Findings, shown: ModelDocument): Place[] {
  return places.filter(
    ({ patches }) =>
      patches.every((id) => findShape(shown, id)?.points === findShape(document, id)?.points) &&
      patches.some((id) => !findShape(shown, id)?.hidden),
  );
}

function warnOfNews(places: readonly Place[], before: readonly Place[]): void {
  const isKnown = ({ kind, patches }: Place): boolean =>
    before.some((old) => old.kind === kind && old.patches.some((id) => patches.includes(id)));
  const news = places.filter((place) => !isKnown(place));
  const isOutdated = news.length > 0 || !places.some(({ text }) => warning?.text.startsWith(text));
  if (warning && isOutdated) dismiss(warning);
  if (news.length === 0) return;
  const [{ text, bounds }] = news;
  // A script has said so already, with the number of its step.
  if (useNotices.getState().notices.some((notice) => notice.text.includes(text.slice(0, -1)))) return;
  const others =
    news.length > 1
      ? ` There ${news.length > 2 ? 'are' : 'is'} ${counted(news.length - 1, 'other place')}.`
      : '';
  warning = {
    level: 'warning',
    text: text + others,
    buttons: [{ title: 'Show', run: () => frameBounds(bounds) }],
  };
  notify(warning);
}

async function search(): Promise<void> {
  const [shown, known] = [shownDocument(), useCrossings.getState()];
  if (isBusy || isDragPreview() || hasObjectsBehind(shown) || shown === known.document) return;
  // Pictures and reference meshes can be large, and are not searched.
  const document = { ...shown, images: EMPTY_DOCUMENT.images, meshes: EMPTY_DOCUMENT.meshes };
  isBusy = true;
  try {
    const isNeeded = shown.patches.length > 0;
    const places = isNeeded ? await job.run((api) => api.search(differenceOf(sent, document))) : [];
    if (isNeeded) sent = document;
    // A result that is already out of date is followed by another.
    if (shown === shownDocument()) {
      useCrossings.setState({ places, document: shown }, true);
      warnOfNews(places, shown === opened ? places : known.places);
    }
  } catch (error) {
    sent = undefined;
    if (!(error instanceof Cancelled))
      useCrossings.setState({ places: [], document: shown, fault: explain(error) }, true);
  } finally {
    isBusy = false;
  }
  searchAtRest();
}

function searchAtRest(): void {
  clearTimeout(timer);
  timer = setTimeout(() => void search(), REST_MS);
}

export function watchForCrossings(): void {
  onNewModel(() => {
    job.cancel();
    opened = useEditor.getState().document;
    if (warning) dismiss(warning);
    useCrossings.setState(NOTHING_FOUND, true);
  });
  useEditor.subscribe((now, before) => {
    if (isDragPreview()) return;
    if (now.document !== before.document || now.preview !== before.preview) searchAtRest();
  });
  searchAtRest();
}
