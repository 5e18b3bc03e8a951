import { Argument, Command } from 'commander';
import os from 'node:os';
import { heading, lineOf } from './figures';
import { listedPrograms, programsIn } from './programs';
import { fillCache, ROWS } from './rows';

interface Flags {
  readonly programs?: string;
  readonly list?: string;
  readonly only?: string;
  readonly each?: boolean;
  readonly markdown?: boolean;
}

async function bench(rows: readonly string[], { programs: sources, list, only = '', each = false, markdown = false }: Flags, command: Command): Promise<void> {
  if (sources === undefined && (list !== undefined || rows.includes('programs'))) command.error('Name the folder that holds the programs, with --programs.');
  const found = sources === undefined ? [] : list === undefined ? programsIn(sources) : listedPrograms(list, sources);
  const programs = found.filter(({ id }) => id.includes(only));
  const [{ model }] = os.cpus();
  console.log(`${model}, ${os.availableParallelism()} cores, ${os.type()}, Node ${process.versions.node}; load average ${os.loadavg()[0].toFixed(1)}.\n`);
  await fillCache();
  console.log(heading(markdown));
  for (const row of rows.length > 0 ? rows : Object.keys(ROWS)) {
    for (const figure of await ROWS[row]({ programs, each })) console.log(lineOf(figure, markdown));
  }
}

void new Command('npm run bench --')
  .description('Measures the built language server, from an edit to its diagnostics.')
  .addArgument(new Argument('[rows...]', 'what to measure; by default everything').choices(Object.keys(ROWS)))
  .option('--programs <folder>', 'a folder with one program in each of its folders')
  .option('--list <file>', "a JSON list of those programs' entry files and settings")
  .option('--only <text>', 'only the programs with this in their id')
  .option('--each', 'a figure for each program')
  .option('--markdown', 'print the table as Markdown')
  .action(bench)
  .parseAsync();
