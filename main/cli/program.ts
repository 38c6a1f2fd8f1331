import { Command, CommanderError } from 'commander';
import { messageOf, UserError } from '../../core/support/user-error.ts';
import { description, version } from '../../package.json';
import type { CliCommand, Terminal } from './terminal.ts';

const COMMANDS = import.meta.glob<CliCommand>('./commands/*.ts');

/** Only the one that is called, since loading the others would take longer than most calls do. Help needs them all. */
function commandsFor(name: string | undefined): Promise<CliCommand[]> {
  const called = COMMANDS[`./commands/${name}.ts`];
  return Promise.all((called ? [called] : Object.values(COMMANDS)).map((load) => load()));
}

const EXIT = { success: 0, failure: 1, wrongCall: 2 } as const;

/** Runs one call and gives its exit code. A command fails by throwing a `UserError`. */
export async function runCli(args: readonly string[], terminal: Terminal): Promise<number> {
  const program = new Command('patchwright')
    .description(`${description}.`)
    .version(version)
    .exitOverride()
    .showHelpAfterError('(add --help for the usage)')
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.error });
  for (const command of await commandsFor(args[0])) command.register(program, terminal);
  try {
    await program.parseAsync(args, { from: 'user' });
    return EXIT.success;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.wrongCall;
    terminal.error(
      `${error instanceof UserError ? '' : 'Patchwright failed unexpectedly: '}${messageOf(error)}\n`,
    );
    return EXIT.failure;
  }
}
