import { InvalidArgumentError, type Command } from 'commander';
import { dirname, resolve } from 'node:path';
import { fileWantedBy } from '../../../core/commands/file/import.ts';
import { runScript, type Overrides } from '../../../core/commands/script.ts';
import { sourceFileOf } from '../../../core/formats/exact-formats.ts';
import type { SourceFile } from '../../../core/formats/format.ts';
import { parseJson } from '../../../core/formats/text/json.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { withEngines } from '../../../core/support/engines.ts';
import { readUserFile } from '../../files/read-file.ts';
import { loadModel, MERGE_FACES, saveModel } from '../model-files.ts';
import type { Terminal } from '../terminal.ts';

function withAssignment(text: string, earlier: Overrides = {}): Overrides {
  const [, name, value] = /^\s*([^=]*?)\s*=\s*(\S.*)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Expected NAME=VALUE, such as height=120.');
  return { ...earlier, [name]: value };
}

/** The files that a script imports by name. A relative name starts from the script's folder. */
async function importedFiles(script: SourceFile): Promise<Map<string, Uint8Array>> {
  const steps = parseJson(script);
  const names = new Set(Array.isArray(steps) ? steps.flatMap((entry) => fileWantedBy(entry) ?? []) : []);
  const read = async (name: string): Promise<[string, Uint8Array]> => [
    name,
    await readUserFile(resolve(dirname(script.name), name)),
  ];
  return new Map(await Promise.all([...names].map(read)));
}

export function register(program: Command, terminal: Terminal): void {
  program
    .command('run')
    .description('apply a list of modelling commands, all or nothing')
    .argument('<script>', 'a JSON list of commands')
    .argument('[in]', 'the model to start from; an empty one without it')
    .requiredOption('-o, --output <out>', 'the file to write; its extension chooses the format')
    .option(
      '--set <name=value>',
      'give a variable this value, whatever the model and the script say; may be repeated',
      withAssignment,
    )
    .option(...MERGE_FACES)
    .action(
      async (
        scriptPath: string,
        input: string | undefined,
        { output, set, mergeFaces }: { output: string; set?: Overrides; mergeFaces?: boolean },
      ) => {
        const script = sourceFileOf(scriptPath, await readUserFile(scriptPath));
        const start = input === undefined ? EMPTY_DOCUMENT : (await loadModel(input, terminal)).document;
        const files = await importedFiles(script);
        const { document, notes } = await withEngines(() => runScript(script, start, set, files));
        for (const { level, text } of notes)
          terminal.error(`${scriptPath}: ${level === 'warning' ? 'warning: ' : ''}${text}\n`);
        await saveModel(output, document, terminal, { mergeFaces });
      },
    );
}
