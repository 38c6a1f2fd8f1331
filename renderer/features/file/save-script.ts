import { counted } from '../../../core/support/text.ts';
import { UserError } from '../../../core/support/user-error.ts';
import { host } from '../../host/current-host.ts';
import { useEditor } from '../../state/editor.ts';
import { notify } from '../../state/notices.ts';
import { suggestedName } from '../../state/saving.ts';

/** A script starts from the file that was opened, if there was one, and the message says so. */
export async function saveScript(): Promise<void> {
  const { states, position } = useEditor.getState().history;
  const causes = states.slice(0, position + 1).flatMap((state) => state.causes);
  const start = causes.map(({ command }) => command).lastIndexOf(undefined);
  const steps = causes.slice(start + 1);
  const since = start < 0 ? undefined : String(causes[start].description);
  if (steps.length === 0)
    throw new UserError(`No command has been run${since ? ` since ${since}` : ' yet'}.`);
  const file = await host.chooseTarget('Save Script', suggestedName('json'), [
    { name: 'Patchwright script', extensions: ['json'] },
  ]);
  const text = `[\n${steps.map((step) => `  ${JSON.stringify(step)}`).join(',\n')}\n]\n`;
  if (!file || !(await host.writeFile(file, 'export', [new TextEncoder().encode(text)]))) return;
  const saved = `Saved ${counted(steps.length, 'step')} to ${file.name}.`;
  notify(
    since
      ? { level: 'warning', text: `${saved} The script starts from the model as it was after ${since}.` }
      : { level: 'info', text: saved },
  );
}
