import { X } from 'lucide-react';
import type { ComponentType, ReactElement } from 'react';
import { openPanel } from '../../state/interface.ts';
import { ProbeReadout } from './ProbeReadout.tsx';
import { SeamLegend } from './seams/SeamLegend.tsx';
import { MODE_TITLES, useShading } from './shading/settings.ts';
import { ShadingLegend } from './shading/ShadingLegend.tsx';
import { ANALYSES, turnOff, useSwitches, type Analysis } from './switches.ts';

export const TITLES: Readonly<Record<Analysis, string>> = {
  shading: 'Surface Analysis',
  combs: 'Curvature Combs',
  sections: 'Sections',
  measure: 'Measure',
  seamReport: 'Seam Report',
  construction: 'Construction',
};

const BODIES: Readonly<Partial<Record<Analysis, ComponentType>>> = {
  shading: ShadingLegend,
  measure: ProbeReadout,
  seamReport: SeamLegend,
};

/** A card for each analysis that is on, from which its panel opens again or it is turned off. */
export function Legends(): ReactElement {
  const switches = useSwitches();
  const mode = useShading((state) => state.mode);
  return (
    <div className="legends">
      {ANALYSES.filter((analysis) => switches[analysis]).map((analysis) => {
        const title = analysis === 'shading' ? MODE_TITLES[mode] : TITLES[analysis];
        const Body = BODIES[analysis];
        return (
          <section key={analysis} className="legend" aria-label={`${title} legend`}>
            <header>
              <button aria-label={`${title} settings`} title="Settings" onClick={() => openPanel(analysis)}>
                {title}
              </button>
              <button
                className="icon-button small"
                aria-label={`Turn off ${title}`}
                onClick={() => turnOff(analysis)}
              >
                <X size={13} />
              </button>
            </header>
            {Body && <Body />}
          </section>
        );
      })}
    </div>
  );
}
