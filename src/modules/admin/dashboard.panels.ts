import { Injectable } from '@nestjs/common';
import { Config, Database, Fills, Jobs, type Panel, panel, type Viewer } from '../../framework';
import { MemberContent, presentProfile } from '../auth';
import { DASHBOARD } from './admin.slots';

@Injectable()
export class DashboardPanels {
  constructor(
    private readonly config: Config,
    private readonly database: Database,
    private readonly jobs: Jobs,
    private readonly members: MemberContent,
  ) {}

  @Fills(DASHBOARD, { order: 50 })
  async newMembers(viewer: Viewer): Promise<Panel> {
    const members = await this.members.listedFor(viewer).limit(5).getMany();
    return panel('admin/new-members', { members: members.map(presentProfile) });
  }

  @Fills(DASHBOARD, { order: 90 })
  async system(viewer: Viewer): Promise<Panel | undefined> {
    if (viewer.role !== 'admin') return undefined;
    return panel('admin/system', {
      address: this.config.baseUrl,
      database: this.database.isSqlite ? 'SQLite' : 'MySQL',
      mailFolder: this.config.smtpUrl ? undefined : this.config.dataPath('mail'),
      jobs: await this.jobs.troubles(),
    });
  }
}
