import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { fitThreadsToLimit } from './address-space.ts';
import { forgetInputs } from './disk.ts';
import { fitCommand } from './fit-command.ts';
import { describeError, say } from './progress.ts';
import { scanCommand } from './scan-command.ts';
import { serveCommand } from './serve-command.ts';
import { stackCommand } from './stack-command.ts';

const UNUSABLE_INPUT = 1;
const WRONG_CALL = 2;

/** Runs the command line with the arguments that follow `fpca`, and returns its exit status. */
export async function runProgram(args: string[]): Promise<number> {
  const program = new Command('fpca')
    .description(manifest.description)
    .usage('[--port <n>] | <command> [options]')
    .version(manifest.version)
    .exitOverride()
    .hook('preAction', (_, command) => {
      const { threads } = command.opts();
      if (threads) command.setOptionValue('threads', fitThreadsToLimit(threads));
    })
    .showHelpAfterError('Add --help to see how the command is used.');
  for (const command of [serveCommand(), fitCommand(), scanCommand(), stackCommand()]) {
    program.addCommand(command.copyInheritedSettings(program));
  }
  // Not commander's default command, which would take a misspelt `fit` for an argument of `serve`.
  const serves = args.length === 0 || args[0].startsWith('--port');
  const call = serves ? ['serve', ...args] : args;
  forgetInputs();
  try {
    refuseFlagsAsValues(program, call);
    await program.parseAsync(call, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
    say(`error: ${describeError(error)}`);
    return UNUSABLE_INPUT;
  }
}

/** Commander takes whatever follows an option for its value, so a forgotten one would eat a flag. */
function refuseFlagsAsValues(program: Command, [name, ...args]: string[]): void {
  const command = program.commands.find((candidate) => candidate.name() === name);
  for (let at = 0; command && at < args.length && args[at] !== '--'; at++) {
    const option = command.options.find(({ long }) => long === args[at]);
    if (!option?.required) continue;
    const value = args[++at] ?? '';
    if (!/^(--[a-z]|-h$)/i.test(value)) continue;
    command.error(
      `error: option '${option.flags}' needs a value, but ${value} follows it. ` +
        `If that is the value, write ${option.long}=${value}.`,
    );
  }
}
