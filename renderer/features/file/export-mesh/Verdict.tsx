import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactElement } from 'react';
import { Message } from '../../../fields/Message.tsx';
import { curesFor } from './cures.ts';
import { useExportSettings } from './export-settings.ts';
import { useMeshing } from './meshing.ts';

/** Says whether the mesh can be printed. An open surface is no fault in a mesh that is not meant for a printer. */
export function Verdict(): ReactElement | undefined {
  const { status, result } = useMeshing();
  const isForPrinting = useExportSettings(({ format, mesh }) => format.forPrinting || mesh.forPrinter);
  if (!result) return undefined;
  const { printable } = result.report;
  const Icon = printable ? CircleCheck : CircleX;
  return (
    <div className="verdict" aria-busy={status.type === 'meshing'}>
      <p>
        <Icon size={16} aria-hidden />
        <span>
          <strong>{printable ? 'Printable' : 'Not printable'}</strong>
          {printable && ': a closed solid'}
        </span>
      </p>
      {result.obstacles.map((obstacle) => (
        <Message
          key={obstacle.kind}
          level={obstacle.kind === 'open' && !isForPrinting ? 'info' : 'warning'}
          text={obstacle.text}
          buttons={curesFor(obstacle)}
        />
      ))}
    </div>
  );
}
