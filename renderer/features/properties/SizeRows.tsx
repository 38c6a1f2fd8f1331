import { useEffect, useState, type ReactElement } from 'react';
import { faceAt, patchIdsOf } from '../../../core/model/bodies.ts';
import { EMPTY_DOCUMENT, shapeOf, type ModelDocument } from '../../../core/model/document.ts';
import { modelArea } from '../../../core/model/measures.ts';
import type { Patch } from '../../../core/model/shapes.ts';
import { roundedNumber } from '../../../core/support/text.ts';
import { Row } from '../../fields/controls.tsx';
import { drawnSeamTolerance } from '../../viewport/drawn-seams.ts';
import { BackgroundJob } from '../../workers/background-job.ts';
import type { AnalysisApi } from '../analyse/analysis.worker.ts';
import { sizesOf, type Sizes } from '../analyse/sizes-of.ts';
import { startAnalysisWorker } from '../analyse/live-measure.ts';

/** So many whole patches are measured within a frame or two. More, and trimmed faces, go to a worker. */
const MOST_AT_ONCE = 12;
/** Handing more than this to the worker would itself hold up the interface. The Measure panel takes any number. */
const MOST_MEASURED = 1_000;
const REST_MS = 250;

const job = new BackgroundJob<AnalysisApi>(startAnalysisWorker, { isAwaited: false });

interface Props {
  readonly document: ModelDocument;
  readonly patches: readonly Patch[];
}

function isQuick({ document, patches }: Props): boolean {
  return patches.length <= MOST_AT_ONCE && !patches.some(({ id }) => faceAt(document, id));
}

/** A document of these patches, and the rest of their bodies. */
function excerptOf({ document, patches }: Props): ModelDocument {
  const bodies = [...new Set(patches.flatMap(({ id }) => faceAt(document, id)?.body ?? []))];
  const faces = bodies.flatMap(patchIdsOf).map((id) => shapeOf(document, id) as Patch);
  const all = [...new Set([...patches, ...faces])];
  return { ...EMPTY_DOCUMENT, tolerance: drawnSeamTolerance(document), patches: all, bodies };
}

/** They are worked out once the selection has rested. */
function useSizes({ document, patches }: Props): Sizes | undefined {
  const [known, setKnown] = useState<{ patches: readonly Patch[]; sizes: Sizes }>();
  useEffect(() => {
    let isWanted = true;
    const show = (sizes: Sizes): void => void (isWanted && setKnown({ patches, sizes }));
    const timer = setTimeout(() => {
      const [excerpt, ids] = [excerptOf({ document, patches }), patches.map(({ id }) => id)];
      if (isQuick({ document, patches })) return show(sizesOf(excerpt, ids));
      // Nobody asked for these figures, so a failure is not announced. The Measure panel would tell of it.
      job.run((api) => api.sizes({ value: excerpt }, ids)).then(show, () => undefined);
    }, REST_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [document, patches]);
  return known?.patches === patches ? known.sizes : undefined;
}

function Figures({ document, patches }: Props): ReactElement {
  const sizes = useSizes({ document, patches });
  const area = isQuick({ document, patches }) ? modelArea(document, patches) : sizes?.area;
  return (
    <>
      <Row label="Area">{area === undefined ? '…' : `${roundedNumber(area, 6)} ${document.unit}²`}</Row>
      {/* Several solids may overlap, and then their sum would be wrong. */}
      {sizes?.solids === 1 && sizes.loose === 0 && (
        <Row label="Volume">
          {roundedNumber(sizes.volume, 6)} {document.unit}³
        </Row>
      )}
    </>
  );
}

/** The area of some patches, and their volume if they are one solid. */
export function SizeRows(props: Props): ReactElement | null {
  const { length } = props.patches;
  return length > 0 && length <= MOST_MEASURED ? <Figures {...props} /> : null;
}
