export { PricePoint } from './entities/price-point.entity';
export { RankPoint } from './entities/rank-point.entity';
export { ProvidersModule } from './providers.module';
export { ProviderSettings } from './providers.settings';
export { Refresh } from './refresh.service';
