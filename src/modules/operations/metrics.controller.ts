import { Controller, Get, Headers } from '@nestjs/common';
import { Allow, Config, Document, found, type Reply } from '../../framework';
import { Secret } from '../../framework/config';
import { Metrics } from './metrics.service';

@Controller('metrics')
@Allow('guest')
export class MetricsController {
  constructor(
    private readonly config: Config,
    private readonly metrics: Metrics,
    private readonly secret: Secret,
  ) {}

  @Get()
  async show(@Headers('authorization') authorization = ''): Promise<Reply> {
    const registry = found(this.metrics.registry);
    // Signatures are compared in constant time, whatever the lengths of the tokens.
    const given = this.secret.sign('metrics', authorization.replace(/^Bearer +/i, ''));
    if (!this.secret.verify('metrics', found(this.config.metricsToken), given)) {
      return new Document('text/plain', 'Send the header Authorization: Bearer METRICS_TOKEN.\n')
        .withStatus(401)
        .withHeader('www-authenticate', 'Bearer');
    }
    return new Document('text/plain; version=0.0.4', await registry.metrics()).uncached();
  }
}
