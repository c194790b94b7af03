import type { Command } from 'commander';
import { say } from '../framework/console';

export function addNewModuleCommand(program: Command): void {
  program
    .command('module:new')
    .description('Write the add-on guildhall-NAME into the folder NAME.')
    .argument('<name>', 'also its address, such as quests or game-nights')
    .action(async (name: string) => {
      const { writeAddOn } = await import('./add-on');
      await writeAddOn(name);
      say(`Wrote guildhall-${name}, which serves /${name}. Its README.md goes on from here:`);
      say(`  cd ${name} && npm install && npm test`);
    });
}
