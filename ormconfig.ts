import { AppModule } from './src/app.module';
import { loadConfig } from './src/framework/config';
import { databaseFor } from './src/framework/site';

/** The site's own data source, for the TypeORM CLI: `npm run typeorm -- migration:show`. */
export default databaseFor(AppModule, loadConfig());
