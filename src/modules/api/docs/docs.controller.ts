import { Controller, Get } from '@nestjs/common';
import { Allow, Config, json, type Reply, Settings, view } from '../../../framework';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../api.decorators';
import { apiPath } from '../api.paths';
import { REQUESTS_A_MINUTE } from '../tokens/bearer.middleware';
import { presentEndpoints } from './docs.presenter';
import { Endpoints } from './endpoints.service';
import { openApiDocument } from './open-api';

@Controller('api')
@Allow('guest')
export class ApiDocsController {
  constructor(
    private readonly endpoints: Endpoints,
    private readonly config: Config,
    private readonly settings: Settings,
  ) {}

  @Get('docs')
  docs(): Reply {
    const limits = { requests: REQUESTS_A_MINUTE, pageSize: DEFAULT_PAGE_SIZE, maxPageSize: MAX_PAGE_SIZE };
    return view({ groups: presentEndpoints(this.endpoints.all()), limits });
  }

  @Get('v1/openapi.json')
  document(): Reply {
    return json(
      openApiDocument(this.endpoints.all(), {
        name: this.settings.site.name,
        apiUrl: this.config.absolute(apiPath()),
      }),
    );
  }
}
