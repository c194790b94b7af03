import { AppModule } from './app.module';
import { loadConfig } from './framework/config';
import { exitWith } from './framework/console';
import { serve } from './framework/site';

async function main(): Promise<void> {
  await serve(AppModule, loadConfig());
}

main().catch(exitWith);
