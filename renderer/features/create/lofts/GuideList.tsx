import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { joinedChains } from '../../../../core/commands/create/surfaces/curve-inputs.ts';
import type { Arguments } from '../../../../core/commands/framework/command.ts';
import { edgeTarget } from '../../../../core/commands/framework/targets.ts';
import { pickInput } from '../../properties/InputPicker.tsx';
import { RowButton, ToolButton } from './buttons.tsx';
import { nameOf, type Subject } from './subject.ts';
import { guideTool } from './tools.ts';

const unlessEmpty = (list: readonly unknown[]): readonly unknown[] | undefined =>
  list.length > 0 ? list : undefined;

/** Each guide, with the arguments that take it away. */
function guideRows({
  values: { guides = [], guideEdges = [] },
  document,
}: Subject): { name: string; without: Arguments }[] {
  const chains = guides.length > 0 ? joinedChains(guides, document) : [];
  return [
    ...chains.map(({ curves }) => ({
      name: nameOf(document, curves[0].id),
      without: {
        guides: unlessEmpty(guides.filter((curve) => !curves.includes(curve)).map(({ id }) => ({ id }))),
      },
    })),
    ...guideEdges.map((edge) => ({
      name: `Edge of ${nameOf(document, edge.shape)}`,
      without: {
        guideEdges: unlessEmpty(
          guideEdges.filter((other) => other !== edge).map((other) => edgeTarget(other, document)),
        ),
      },
    })),
  ];
}

export function GuideList({ subject }: { readonly subject: Subject }): ReactElement {
  const { object, change } = subject;
  const look = { label: 'Add a guide', Icon: Plus };
  return (
    <div className="loft-list" role="group" aria-label="Guides">
      <div className="loft-row">
        <span className="row-label loft-name">Guides</span>
        {object ? (
          <RowButton {...look} onClick={() => pickInput({ object, keys: ['guides', 'guideEdges'] })} />
        ) : (
          <ToolButton {...look} hidesPreview toolFor={(done) => guideTool(subject, done)} />
        )}
      </div>
      {guideRows(subject).map(({ name, without }, at) => (
        <div key={at} className="loft-row">
          <span className="loft-number">{at + 1}</span>
          <span className="loft-name">{name}</span>
          <RowButton label={`Remove the guide ${name}`} Icon={X} onClick={() => change(without)} />
        </div>
      ))}
    </div>
  );
}
