import { Controller, Get } from '@nestjs/common';
import { Allow, type Reply, view, Viewer } from '../../../framework';
import type { Member } from '../entities/member.entity';
import { SecondFactors } from './second-factors.service';

@Controller('account/two-factor')
@Allow('member')
export class TwoFactorController {
  constructor(private readonly factors: SecondFactors) {}

  @Get()
  async overview(@Viewer() viewer: Member): Promise<Reply> {
    return view(await this.factors.of(viewer));
  }
}
