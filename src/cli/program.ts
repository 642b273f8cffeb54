import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { fitCommand } from './fit-command.ts';
import { describeError, say } from './progress.ts';
import { scanCommand } from './scan-command.ts';
import { serveCommand } from './serve-command.ts';

const UNUSABLE_INPUT = 1;
const WRONG_CALL = 2;

/** Runs the command line with the arguments that follow `fpca`, and returns its exit status. */
export async function runProgram(args: string[]): Promise<number> {
  const program = new Command('fpca')
    .description(manifest.description)
    .usage('[--port <n>] | <command> [options]')
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError('Add --help to see how the command is used.');
  for (const command of [serveCommand(), fitCommand(), scanCommand()]) {
    program.addCommand(command.copyInheritedSettings(program));
  }
  // Not commander's default command, which would take a misspelt `fit` for an argument of `serve`.
  const serves = args.length === 0 || args[0].startsWith('--port');
  try {
    await program.parseAsync(serves ? ['serve', ...args] : args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
    say(`error: ${describeError(error)}`);
    return UNUSABLE_INPUT;
  }
}
