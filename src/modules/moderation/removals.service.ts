import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Database, Events, phrase, Refusal, type Viewer } from '../../framework';
import { Audit, Member, Members } from '../auth';
import { Removal } from './entities/removal.entity';
import { SpammerRemoved, SpammerRestored } from './moderation.events';
import { moderateMemberPath } from './moderation.paths';
import { RemovedProfiles } from './removed-profiles.service';
import { RemovedWritings } from './removed-writings.service';
import { Reports } from './reports.service';

/** Removes a spammer and all they wrote in one step, and keeps what it takes to undo exactly that. */
@Injectable()
export class Removals {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly audit: Audit,
    private readonly members: Members,
    private readonly profiles: RemovedProfiles,
    private readonly reports: Reports,
    private readonly writings: RemovedWritings,
    @InjectRepository(Removal) private readonly removals: Repository<Removal>,
  ) {}

  isRemoved({ id }: Member): Promise<boolean> {
    return this.removals.existsBy({ memberId: id });
  }

  async remove(by: Viewer, member: Member, reason: string): Promise<void> {
    const what = phrase('removed {name} as a spammer', { name: member.username });
    const message = phrase('Your account is suspended, and all that you wrote is hidden.');
    const action = { what, reason, path: moderateMemberPath(member), tell: { memberId: member.id, message } };
    await this.audit.record(by, action, async () => {
      await this.database.lock(Member, member.id);
      if (await this.isRemoved(member))
        throw new Refusal(phrase('This member is removed already.'), { status: 409 });
      const removal = await this.removals.save(
        this.removals.create({
          memberId: member.id,
          formerProfile: await this.profiles.blank(member),
          ...(member.isSuspended && {
            formerSuspensionReason: member.suspensionReason,
            formerSuspendedUntil: member.suspendedUntil,
          }),
        }),
      );
      await this.members.suspend(member, { reason, until: null });
      await this.writings.hideAll(removal);
      await this.reports.closeFor(removal);
      const removed = new SpammerRemoved(member.id);
      await this.events.announce(removed);
      await this.removals.save(Object.assign(removal, { kept: removed.allKept }));
    });
  }

  async undo(by: Viewer, member: Member): Promise<void> {
    const what = phrase('undid the removal of {name}', { name: member.username });
    const message = phrase('The removal of your account is undone, and what it hid is back.');
    const action = { what, path: moderateMemberPath(member), tell: { memberId: member.id, message } };
    await this.audit.record(by, action, async () => {
      await this.database.lock(Member, member.id);
      const removal = await this.removals.findOneBy({ memberId: member.id });
      if (!removal) throw new Refusal(phrase('This member is not removed.'), { status: 409 });
      const { formerSuspensionReason: reason, formerSuspendedUntil: until } = removal;
      if (reason === null) await this.members.reinstate(member);
      else await this.members.suspend(member, { reason, until });
      await this.profiles.restore(member, removal.formerProfile);
      await this.writings.restoreAll(removal);
      await this.reports.reopenFor(removal);
      await this.events.announce(new SpammerRestored(member.id, removal.kept ?? {}));
      await this.removals.delete(removal.id);
    });
  }
}
