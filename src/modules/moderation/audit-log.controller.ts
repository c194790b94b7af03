import { Controller, Get, Query } from '@nestjs/common';
import { Allow, PageNumber, Paginator, type Reply, view, Viewer } from '../../framework';
import { AuditLog } from './audit-log.service';

@Controller('admin/log')
@Allow('moderator')
export class AuditLogController {
  constructor(
    private readonly auditLog: AuditLog,
    private readonly paginator: Paginator,
  ) {}

  @Get()
  async log(@Viewer() viewer: Viewer, @PageNumber() page: number, @Query('by') by?: string): Promise<Reply> {
    const query = this.auditLog.visibleTo(viewer);
    if (by) query.andWhere({ actorName: by });
    const entries = await this.paginator.page(query, page, 50);
    return view({ by, entries, names: await this.auditLog.actorNames(viewer) });
  }
}
