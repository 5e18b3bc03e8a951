import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import { type Target, TARGETS } from '../script/export/types';
import { splitDefine } from '../settings/layer';
import { check } from './check';
import { exportFile } from './export';
import { type Host, Invocation, type Options, UsageError } from './invocation';
import { models } from './models';
import { RENDER_FORMATS, type RenderOptions, parsePanel, parseWidth, renderTo } from './render-picture';
import { trace } from './trace';

const WRONG_CALL = 2;

const EXAMPLES = `
Examples:
  lcdlens check src                         every program and script in a folder
  lcdlens render main.c --model 20x4        the last screen
  lcdlens render main.c -o screen.png       the same as a picture
  lcdlens trace hello.lcd --format json     every byte on the bus
  lcdlens export hello.lcd > hello.c        the script as C

Exit status: 1 if check found an error or export refused a script, 2 for a wrong call or an unreadable file, else 0.`;

/** Returns the exit status. */
export async function runCli(args: readonly string[], host: Host): Promise<number> {
  let status = 0;
  const program = new Command('lcdlens')
    .description('Shows what an HD44780 character LCD will display, and what is wrong, from .lcd scripts, C and Arduino code.')
    .version(version)
    .configureOutput({ writeOut: host.out, writeErr: host.err })
    .addHelpText('after', EXAMPLES)
    .exitOverride();

  withOverrides(program.command('check'))
    .description('report the faults of scripts, programs and their settings')
    .argument('<path...>', 'files or folders; a file stands for the whole program that it is part of')
    .addOption(new Option('--format <format>', 'compiler-style lines, JSON, or SARIF for code scanning').choices(['text', 'json', 'sarif']).default('text'))
    .action((paths: string[], options: Options) => void (status = check(new Invocation(host, options), paths)));

  withOverrides(program.command('render'))
    .description('show the last screen, as text or as a picture')
    .argument('<file>', 'a script, or any file of a program')
    .option('--frames', 'show the earlier screens too (JSON always has them)')
    .addOption(new Option('--format <format>', 'by default text, or what the name of --output ends in').choices(RENDER_FORMATS))
    .option('-o, --output <file>', 'write to this file in place of standard output')
    .option('--width <pixels>', 'the width of a picture', parseWidth)
    .option('--panel <colour>', 'generic glass in a picture: green, blue or grey', parsePanel)
    .addOption(new Option('--backlight <state>', 'in a picture; by default as the program leaves it').choices(['on', 'off']))
    .action((file: string, options: RenderOptions) => renderTo(host, options, file));

  withOverrides(program.command('trace'))
    .addOption(formatOption())
    .description('list every instruction and data byte, decoded, with its time and source line')
    .argument('<file>', 'a script, or any file of a program')
    .action((file: string, options: Options) => trace(new Invocation(host, options), file));

  withOverrides(program.command('export'))
    .description('print a script as C99 over a few hooks, or as an Arduino sketch')
    .argument('<file>', 'a .lcd script')
    .addOption(new Option('--target <target>', 'what to write').choices(TARGETS).default('c'))
    .addOption(formatOption().hideHelp())
    .action((file: string, options: Options & { target: Target }) => void (status = exportFile(new Invocation(host, options), file, options.target)));

  program
    .command('models')
    .description('list the modules, with those of the lcdlens.json in the current folder')
    .addOption(formatOption())
    .action((options: Options) => models(new Invocation(host, options)));

  program
    .command('lsp')
    .description('run the language server, for any editor')
    .option('--stdio', 'talk over standard input and output (the only transport)')
    .addOption(new Option('--clientProcessId <pid>', 'some editors add this').hideHelp())
    // Loaded on demand, so that the other commands do not pay for it.
    .action(async () => (await import('../lsp/threads/front')).serve(process.argv.slice(2)));

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
    host.err(`error: ${error instanceof UsageError ? error.message : `LCD Lens failed: ${(error as Error).stack}`}\n`);
    return WRONG_CALL;
  }
}

function withOverrides(command: Command): Command {
  return command
    .option('--model <id>', 'the module, such as 20x4; wins over the file and lcdlens.json')
    .option('-D, --define <name[=value]>', 'define a macro for C and Arduino code; may be repeated', addDefine);
}

function formatOption(): Option {
  return new Option('--format <format>', 'text for people, or JSON').choices(['text', 'json']).default('text');
}

function addDefine(text: string, defines: Options['define']): Options['define'] {
  const [name, value] = splitDefine(text);
  if (!/^[A-Za-z_]\w*(\([\w\s,.]*\))?$/.test(name)) throw new InvalidArgumentError('It must start with a macro’s name.');
  return { ...defines, [name]: value };
}
