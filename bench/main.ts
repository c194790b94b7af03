import { Command, InvalidArgumentError, Option } from 'commander';
import { packagePath } from '../src/framework/config';
import { exitWith } from '../src/framework/console';
import { measureFootprint } from './footprint';
import { compareSizes } from './growth';
import type { Pace } from './load';
import { Peer } from './peers';
import { type BenchSite, type Place, siteAt } from './sites';
import { compareThroughput } from './throughput';

const PARTS = ['throughput', 'sizes', 'footprint'];

interface Options extends Pace, Place {
  only: string[];
  scales: number[];
  minutes: number;
  wordpress?: Peer;
  ghost?: Peer;
}

function boundedNumber(text: string): number {
  if (!(Number(text) > 0 && Number(text) <= 100))
    throw new InvalidArgumentError('Use a number above 0, up to 100.');
  return Number(text);
}

async function run(options: Options): Promise<void> {
  const usual = await siteAt(1, options);
  if (options.only.includes('throughput')) await compareThroughput(await siteAt(0, options), usual, options);
  if (options.only.includes('sizes')) {
    const sites = new Map<number, BenchSite>();
    for (const scale of options.scales) sites.set(scale, await siteAt(scale, options));
    await compareSizes(sites);
  }
  if (options.only.includes('footprint')) await measureFootprint(usual, options.minutes);
  process.exit();
}

new Command('npm run bench --')
  .description('Measure Guildhall on this machine, and print Markdown tables.')
  .addOption(new Option('--only <parts...>', 'what to measure').choices(PARTS).default(PARTS))
  .option('--mysql <url>', 'a server on which to make the databases guildhall_bench_N, in place of SQLite')
  .option('--wordpress <file>', 'the addresses of a WordPress to compare with', (file) => new Peer(file))
  .option('--ghost <file>', 'the addresses of a Ghost to compare with', (file) => new Peer(file))
  .option('--rounds <n>', 'rounds for each figure', boundedNumber, 3)
  .option('--seconds <n>', 'length of a round', boundedNumber, 2)
  .option('--scales <list>', 'the sizes to compare', (list) => list.split(',').map(boundedNumber), [1, 10])
  .option('--minutes <n>', 'length of the memory run', boundedNumber, 1)
  .option('--folder <path>', 'where the sites are built and kept', packagePath('.cache/bench'))
  .action(run)
  .parseAsync()
  .catch(exitWith);
