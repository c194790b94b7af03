import { Injectable } from '@nestjs/common';
import { type ContentRef, ContentRegistry, Events, phrase, type Viewer } from '../../framework';
import { type AuditAction, MemberContent, ProfileEdits, StaffActed } from '../auth';
import { Reports } from './reports.service';

/** Decides on a profile's text and website that wait. Each verb says whether any did. */
@Injectable()
export class ProfileVerdicts {
  constructor(
    private readonly events: Events,
    private readonly registry: ContentRegistry,
    private readonly profiles: MemberContent,
    private readonly edits: ProfileEdits,
    private readonly reports: Reports,
  ) {}

  async approve(by: Viewer, ref: ContentRef): Promise<boolean> {
    if (ref.type !== this.profiles.name || !(await this.edits.publish(ref.id))) return false;
    const { title: name, path } = await this.registry.find(by, ref);
    const tell = { memberId: ref.id, message: phrase('A moderator approved the links in your profile.') };
    return this.settle(by, ref, { what: phrase('approved the profile of {name}', { name }), path, tell });
  }

  async reject(by: Viewer, ref: ContentRef, reason: string): Promise<boolean> {
    if (ref.type !== this.profiles.name || !(await this.edits.discard(ref.id))) return false;
    const { title: name, path } = await this.registry.find(by, ref);
    const tell = { memberId: ref.id, message: phrase('A moderator rejected the change to your profile.') };
    return this.settle(by, ref, {
      what: phrase('rejected the profile of {name}', { name }),
      path,
      reason,
      tell,
    });
  }

  private async settle(by: Viewer, ref: ContentRef, action: AuditAction): Promise<true> {
    await this.reports.close(ref);
    await this.events.announce(new StaffActed(by, action));
    return true;
  }
}
