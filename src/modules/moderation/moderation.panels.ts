import { Injectable } from '@nestjs/common';
import { BELOW_CONTENT, type ContentRef, Fills, type Panel, panel, type Viewer } from '../../framework';
import { DASHBOARD, MANAGED_MEMBER } from '../admin';
import { type Member, PROFILE_ACTIONS, SecondFactors } from '../auth';
import { HeldEdits } from '../writing';
import { canSuspend } from './moderation.policy';
import { Queue } from './queue.service';
import { SanctionsPresenter } from './sanctions.presenter';

@Injectable()
export class ModerationPanels {
  constructor(
    private readonly queue: Queue,
    private readonly presenter: SanctionsPresenter,
    private readonly factors: SecondFactors,
    private readonly heldEdits: HeldEdits,
  ) {}

  @Fills(BELOW_CONTENT, { order: 1 })
  async ownEdit(viewer: Viewer, { type, id }: ContentRef): Promise<Panel | undefined> {
    const edit = (await this.heldEdits.ownOf(viewer, { name: type }))(id);
    return edit && panel('moderation/held-edit', edit);
  }

  @Fills(DASHBOARD, { order: 5 })
  async queueCard(viewer: Viewer): Promise<Panel> {
    return panel('moderation/queue-card', await this.queue.counts(viewer));
  }

  // Here because auth, whose card it is, cannot import the admin module.
  @Fills(MANAGED_MEMBER, { order: 5 })
  async signingIn(_viewer: Viewer, member: Member): Promise<Panel> {
    return panel('two-factor/member-card', { ...(await this.factors.of(member)), member: { id: member.id } });
  }

  @Fills(MANAGED_MEMBER, { order: 10 })
  async sanctions(viewer: Viewer, member: Member): Promise<Panel> {
    return panel('moderation/sanctions', await this.presenter.present(viewer, member));
  }

  @Fills(PROFILE_ACTIONS, { order: 90 })
  profileActions(viewer: Viewer, member: Pick<Member, 'id' | 'role'>): Panel {
    return panel('moderation/profile-actions', { id: member.id, canSuspend: canSuspend(viewer, member) });
  }
}
