import { useMemo, type ReactElement } from 'react';
import { shapeArguments } from '../../../core/commands/framework/needs.ts';
import { FINISH_NAMES, FINISHES } from '../../../core/model/finishes.ts';
import { touchedShapes } from '../../../core/model/selection.ts';
import { runAction } from '../../actions/action.ts';
import { Choice, Row, Section } from '../../fields/controls.tsx';
import { useEditor } from '../../state/editor.ts';
import { perform } from '../../state/steps.ts';
import { useSurfaceLook } from '../../state/surface-look.ts';
import { startPresenting } from './presentation/presenting.ts';

const OPTIONS = FINISHES.map((value) => ({ value, label: FINISH_NAMES[value] }));
const MIXED = { value: '', label: 'Several' } as const;

/** The finish of the selected patches, with the way to the view that shows it. */
export function FinishProperties(): ReactElement | null {
  const document = useEditor((state) => state.document);
  const selection = useEditor((state) => state.selection);
  const isPresented = useSurfaceLook((state) => state.isPresented);
  const patches = useMemo(
    () => touchedShapes(selection, document).filter(({ kind }) => kind !== 'curve'),
    [selection, document],
  );
  if (patches.length === 0) return null;
  const { finish = FINISHES[0] } = patches[0];
  const isMixed = patches.some((patch) => (patch.finish ?? FINISHES[0]) !== finish);
  return (
    <Section title="Presentation">
      <Row label="Finish" hint="How it takes the light in the presentation view and in a saved picture.">
        <Choice<string>
          label="Finish"
          options={isMixed ? [MIXED, ...OPTIONS] : OPTIONS}
          value={isMixed ? MIXED.value : finish}
          onChange={(chosen) =>
            perform(
              [{ command: 'setProperties', ...shapeArguments(patches, document), finish: chosen }],
              'Finish',
            )
          }
        />
        {!isPresented && (
          <button
            className="button"
            title="Opens the presentation view."
            onClick={() => runAction({ run: startPresenting })}
          >
            Show
          </button>
        )}
      </Row>
    </Section>
  );
}
