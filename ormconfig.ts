import { AppModule } from './src/app.module';
import { databaseFor, loadConfig } from './src/framework';

/** The site's own data source, for the TypeORM CLI: `npm run typeorm -- migration:show`. */
export default databaseFor(AppModule, loadConfig());
