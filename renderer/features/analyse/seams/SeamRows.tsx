import type { ReactElement } from 'react';
import { shapeTarget } from '../../../../core/commands/framework/targets.ts';
import { sideName, type SeamEdge, type SeamFinding } from '../../../../core/joins/report/finding.ts';
import { meets, type Thresholds } from '../../../../core/joins/report/orders.ts';
import { boundsOfPoints, centerOf, unionOf, type Bounds } from '../../../../core/math/bounds.ts';
import { lerp } from '../../../../core/math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../../core/model/document.ts';
import { hullOfShapes } from '../../../../core/model/measures.ts';
import { selectionOf } from '../../../../core/model/selection.ts';
import { cachedByIdentity } from '../../../../core/support/cache.ts';
import { roundedNumber } from '../../../../core/support/text.ts';
import { Row } from '../../../fields/controls.tsx';
import { select } from '../../../state/editor.ts';
import { perform } from '../../../state/steps.ts';
import { frameBounds } from '../../../state/view.ts';
import { startFrom } from '../switches.ts';
import { COLUMNS, figureOf, keyOf, limitOf, lineOf, MEASURES, useReportSettings } from './report.ts';
import { placeName, wholeName } from './seam-names.ts';

/** Around a seam that is zoomed to, of its size. */
const MARGIN = 0.3;

interface Props {
  readonly document: ModelDocument;
}

interface SeamProps extends Props {
  readonly seam: SeamFinding;
  readonly thresholds: Thresholds;
}

/** As scripts and the command line name it. */
function nameOf(side: SeamEdge, document: ModelDocument): string {
  return `${shapeOf(document, side.shape).name} ${sideName(side)}`;
}

/** The hull of each object, group and lone patch, by its name. */
const hullsByName = cachedByIdentity((document: ModelDocument) => {
  const hulls = new Map<string, Bounds | undefined>();
  for (const patch of document.patches) {
    const name = wholeName(patch.id, document);
    hulls.set(name, unionOf([hulls.get(name) ?? [], hullOfShapes([patch]) ?? []].flat()));
  }
  return hulls;
});

/** What the edges belong to and where they lie on it, as in "Wing, top at Y 120". */
function titleOf(edges: readonly SeamEdge[], document: ModelDocument): string {
  const names = [...new Set(edges.map(({ shape }) => wholeName(shape, document)))];
  const line = lineOf(edges[0], document);
  const hull = unionOf(names.flatMap((name) => hullsByName(document).get(name) ?? []));
  const whole = names.join(' and ');
  return line && hull ? `${whole}, ${placeName(centerOf(boundsOfPoints(line)), hull)}` : whole;
}

function selectEdges(edges: readonly SeamEdge[]): void {
  select(
    selectionOf({
      edges: edges.flatMap((side) => ('trim' in side ? [] : { shape: side.shape, edge: side.edge })),
      trims: edges.filter((side) => 'trim' in side),
    }),
  );
}

/** Zooms to the edges and selects them. */
export function EdgeButton({
  edges,
  document,
}: Props & { readonly edges: readonly SeamEdge[] }): ReactElement {
  const key = keyOf(...edges);
  const isChosen = useReportSettings(({ chosen }) => chosen === key);
  const sides = edges.map((edge) => nameOf(edge, document)).join(' – ');
  const choose = (): void => {
    useReportSettings.setState({ chosen: isChosen ? undefined : key });
    const line = lineOf(edges[0], document);
    if (isChosen || !line) return;
    selectEdges(edges);
    const { min, max } = boundsOfPoints(line);
    frameBounds({ min: lerp(min, max, -MARGIN), max: lerp(max, min, -MARGIN) });
  };
  return (
    <button className="seam-name" title={sides} aria-pressed={isChosen} onClick={choose}>
      {titleOf(edges, document)}
    </button>
  );
}

function Details({ seam, thresholds, document }: SeamProps): ReactElement {
  const { a, b, geometric, parametric, joined, opposed } = seam;
  const join = (): void => {
    selectEdges([a, b]);
    startFrom('seamReport', 'join', { continuity: useReportSettings.getState().wanted });
  };
  const ratio = parametric?.order ? roundedNumber(parametric.ratio) : '1';
  const orders =
    parametric &&
    `${geometric}, C${parametric.order}${parametric.unlimited ? ' and up' : ''}${ratio === '1' ? '' : ` at ratio ${ratio}`}`;
  return (
    <div className="fields">
      <Row label="Holds">{orders ?? 'Nothing: a gap'}</Row>
      <Row label="Joined">{'trim' in a ? 'Sewn' : (joined ?? 'No')}</Row>
      {MEASURES.filter((name) => parseFloat(figureOf(name, seam[name], thresholds)) > 0).map((name) => (
        <Row key={name} label={COLUMNS[name]} hint={`The parameter along ${nameOf(a, document)}.`}>
          Largest at t = {seam[name].at.toFixed(3)}
        </Row>
      ))}
      {!('trim' in a) && (
        <div className="buttons">
          <button className="button" onClick={join}>
            Join…
          </button>
          {opposed && (
            <button
              className="button"
              onClick={() => perform([{ command: 'flip', ...shapeTarget(b.shape, document) }])}
            >
              Flip Second Patch
            </button>
          )}
        </div>
      )}
    </div>
  );
}

export function SeamRows({ seam, thresholds, document }: SeamProps): ReactElement {
  const isChosen = useReportSettings(({ chosen }) => chosen === keyOf(seam.a, seam.b));
  const fails = useReportSettings(({ wanted }) => !meets(seam, wanted));
  return (
    <tbody data-chosen={isChosen}>
      <tr>
        <th scope="rowgroup" colSpan={4}>
          <EdgeButton edges={[seam.a, seam.b]} document={document} />
        </th>
      </tr>
      <tr>
        <td data-fails={fails}>
          {seam.continuity === 'none' ? 'Gap' : seam.continuity}
          {seam.opposed && <span title="Opposed normals"> ◯</span>}
        </td>
        {MEASURES.map((name) => (
          <td key={name} data-fails={fails && limitOf(seam) === name && seam[name].value > thresholds[name]}>
            {figureOf(name, seam[name], thresholds)}
          </td>
        ))}
      </tr>
      {isChosen && (
        <tr>
          <td colSpan={4}>
            <Details seam={seam} thresholds={thresholds} document={document} />
          </td>
        </tr>
      )}
    </tbody>
  );
}
