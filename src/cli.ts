import { AppModule } from './app.module';
import { addDemoCommand } from './demo/demo.command';
import { createProgram, exitWith } from './framework/console';
import { addNewModuleCommand } from './generator/new-module.command';

const program = createProgram(AppModule);
addDemoCommand(program);
addNewModuleCommand(program);
program.parseAsync().catch(exitWith);
