import type { Command } from 'commander';
import { loadModel, MERGE_FACES, saveModel } from '../model-files.ts';
import type { Terminal } from '../terminal.ts';

export function register(program: Command, terminal: Terminal): void {
  program
    .command('convert')
    .description('write exact geometry in another format')
    .argument('<in>', 'a model in any format that can be read')
    .requiredOption('-o, --output <out>', 'the file to write; its extension chooses the format')
    .option(...MERGE_FACES)
    .action(async (input: string, { output, mergeFaces }: { output: string; mergeFaces?: boolean }) => {
      await saveModel(output, (await loadModel(input, terminal)).document, terminal, { mergeFaces });
    });
}
