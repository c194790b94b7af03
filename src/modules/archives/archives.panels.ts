import { Injectable } from '@nestjs/common';
import { Fills, type Panel, panel, type Viewer } from '../../framework';
import { SUSPENDED_PAGE } from '../auth';

@Injectable()
export class ArchivesPanels {
  @Fills(SUSPENDED_PAGE, { order: 10 })
  ownData(_viewer: Viewer, { ticket }: { ticket: string }): Panel {
    return panel('archives/suspended-data', { ticket });
  }
}
