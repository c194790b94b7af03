import { AppModule } from './app.module';
import { addDemoCommand } from './demo/demo.command';
import { createProgram, exitWith } from './framework/console';

const program = createProgram(AppModule);
addDemoCommand(program);
program.parseAsync().catch(exitWith);
