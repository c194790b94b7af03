import { AppModule } from './app.module';
import { exitWith, loadConfig, serve } from './framework';

async function main(): Promise<void> {
  await serve(AppModule, loadConfig());
}

main().catch(exitWith);
