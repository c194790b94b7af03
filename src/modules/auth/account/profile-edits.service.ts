import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { escapeExpression } from 'handlebars';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import { ContentChanged, Database, Events, Markup } from '../../../framework';
import { HeldProfile } from '../entities/held-profile.entity';
import { Member } from '../entities/member.entity';
import type { ProfileForm } from '../forms/account.form';
import { MemberContent } from '../member.content';
import { Members } from '../members.service';
import { Screening } from '../screening';

/** The parts of a profile that can link elsewhere, as one piece of HTML. */
export function linkingPartsOf({ bioHtml, website }: Pick<Member, 'bioHtml' | 'website'>): string {
  return website ? `${bioHtml}<a href="${escapeExpression(website)}"></a>` : bioHtml;
}

/** What members do to their own profiles. Their text and website are screened, as a writing is. */
@Injectable()
export class ProfileEdits {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly markup: Markup,
    private readonly members: Members,
    private readonly profiles: MemberContent,
    @InjectRepository(HeldProfile) private readonly held: Repository<HeldProfile>,
  ) {}

  /** The profile as its member last saved it, with what waits for a moderator. */
  async editableOf({ id, username }: Member): Promise<{ profile: Member; isHeld: boolean }> {
    const [profile, [held]] = [await this.profiles.named(username), await this.heldOf([id])];
    if (held) Object.assign(profile, { bio: held.bio, website: held.website });
    return { profile, isHeld: Boolean(held) };
  }

  /** What is not screened is saved at once either way. */
  async save(member: Member, form: ProfileForm): Promise<{ isHeld: boolean }> {
    const { bio, website } = form;
    const shown = await this.profiles.named(member.username);
    const { html: bioHtml, excerpt: bioExcerpt } = await this.markup.render(bio, {
      formerHtml: shown.bioHtml,
    });
    const html = linkingPartsOf({ bioHtml, website });
    const screening = new Screening(this.profiles.name, member, html, linkingPartsOf(shown));
    await this.events.announce(screening);
    const { isHeld } = screening;
    await this.database.atomically(async () => {
      await this.members.updateProfile(
        member,
        isHeld ? { ...form, bio: shown.bio, website: shown.website } : form,
      );
      await this.discard(member.id);
      if (isHeld) await this.held.insert({ memberId: member.id, bio, bioHtml, bioExcerpt, website });
    });
    return { isHeld };
  }

  waiting(): SelectQueryBuilder<HeldProfile> {
    return this.held.createQueryBuilder('held').orderBy('held.id');
  }

  heldOf(memberIds: number[]): Promise<HeldProfile[]> {
    return this.held.findBy({ memberId: In(memberIds) });
  }

  /** Says whether anything was waiting, and so does `discard`. */
  publish(memberId: number): Promise<boolean> {
    return this.database.atomically(async () => {
      const [held] = await this.heldOf([memberId]);
      if (!held || !(await this.held.delete(held.id)).affected) return false;
      const { bio, bioHtml, bioExcerpt, website } = held;
      await this.database.getRepository(Member).update(memberId, { bio, bioHtml, bioExcerpt, website });
      await this.events.announce(new ContentChanged(this.profiles.name, [memberId]));
      return true;
    });
  }

  async discard(memberId: number): Promise<boolean> {
    return Boolean((await this.held.delete({ memberId })).affected);
  }
}
