import { useMemo, type ReactElement } from 'react';
import { faceAt } from '../../../core/model/bodies.ts';
import { touchedShapes } from '../../../core/model/selection.ts';
import { roundedNumber } from '../../../core/support/text.ts';
import { edgeUsesOf, isSolid } from '../../../core/topology/body.ts';
import { Row, Section } from '../../fields/controls.tsx';
import { useEditor } from '../../state/editor.ts';
import { CommandButtons } from '../seams/CommandButtons.tsx';

/** The body that the selected faces or edges belong to. */
export function BodyProperties(): ReactElement | null {
  const document = useEditor((state) => state.document);
  const selection = useEditor((state) => state.selection);
  const places = useMemo(
    () =>
      document.bodies.length > 0
        ? touchedShapes(selection, document).flatMap(({ id }) => faceAt(document, id) ?? [])
        : [],
    [selection, document],
  );
  if (places.length === 0) return null;
  const bodies = [...new Set(places.map(({ body }) => body))];
  const faces = new Set(places.map(({ body, face }) => body.faces[face])).size;
  const [body] = bodies;
  const sort = isSolid(body) ? 'Solid' : 'Sheet';
  const open = edgeUsesOf(body).filter(({ length }) => length === 1).length;
  const tolerance = body.edges.reduce((most, edge) => Math.max(most, edge.tolerance), 0);
  return (
    <Section title={bodies.length === 1 ? sort : `${bodies.length} bodies`}>
      <Row label="Faces">
        {bodies.length === 1 && faces < body.faces.length ? `${faces} of ${body.faces.length}` : faces}
      </Row>
      {bodies.length === 1 && open > 0 && <Row label="Open edges">{open}</Row>}
      {bodies.length === 1 && sort === 'Solid' && body.shells.length > 1 && (
        <Row label="Cavities">{body.shells.length - 1}</Row>
      )}
      {bodies.length === 1 && (
        <Row label="Tolerance" hint="The farthest that an edge may lie from its faces.">
          {roundedNumber(tolerance, 2)} {document.unit}
        </Row>
      )}
      <CommandButtons
        names={selection.trims.length > 0 ? ['extrude', 'loft', 'blend', 'extractEdges'] : ['untrim']}
      />
    </Section>
  );
}
