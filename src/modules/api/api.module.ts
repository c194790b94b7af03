import { Global, type MiddlewareConsumer, Module, type NestModule } from '@nestjs/common';
import { Feature } from '../../framework';
import { WritingModule } from '../writing';
import { ApiReplies } from './api-replies.service';
import * as paths from './api.paths';
import { ProfilesApiController } from './api/profiles.controller';
import { ApiDocsController } from './docs/docs.controller';
import { Endpoints } from './docs/endpoints.service';
import { ApiToken } from './entities/api-token.entity';
import { CreateApi1797701100000 } from './migrations/1797701100000-create-api';
import { BearerMiddleware } from './tokens/bearer.middleware';
import { TokensController } from './tokens/tokens.controller';
import { Tokens } from './tokens/tokens.service';

@Global()
@Feature({
  name: 'api',
  requires: ['auth', 'writing'],
  entities: [ApiToken],
  migrations: [CreateApi1797701100000],
  paths,
  menu: [
    { menu: 'account', group: 'security', label: 'API tokens', path: paths.tokensPath(), order: 50 },
    { menu: 'footer', label: 'API', path: paths.apiDocsPath(), order: 90 },
  ],
})
@Module({
  imports: [WritingModule],
  controllers: [ApiDocsController, ProfilesApiController, TokensController],
  providers: [ApiReplies, Endpoints, Tokens],
  exports: [ApiReplies],
})
export class ApiModule implements NestModule {
  configure(consumer: MiddlewareConsumer): void {
    consumer.apply(BearerMiddleware).forRoutes('/');
  }
}
