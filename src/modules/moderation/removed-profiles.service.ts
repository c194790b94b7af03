import { Injectable } from '@nestjs/common';
import { ContentChanged, Database, Events } from '../../framework';
import { foldedKey } from '../../framework/text';
import { Member, MemberContent } from '../auth';
import { Covers, Images } from '../media';
import type { FormerProfile } from './entities/removal.entity';

const NO_TEXT = { bio: '', bioHtml: '', bioExcerpt: '', website: '', favouritePlatform: '' };

/** Takes all that a spammer chose out of their profile, except the name that they sign in with. */
@Injectable()
export class RemovedProfiles {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly profiles: MemberContent,
    private readonly covers: Covers,
    private readonly images: Images,
  ) {}

  /** Gives what `restore` takes. */
  async blank(member: Member): Promise<FormerProfile> {
    const query = this.database.getRepository(Member).createQueryBuilder('member').whereInIds(member.id);
    const { bio, bioHtml, bioExcerpt, website, favouritePlatform, displayName, avatar } = await query
      .addSelect(['member.bio', 'member.bioHtml'])
      .getOneOrFail();
    await this.restore(member, { ...NO_TEXT, displayName: member.username });
    return { bio, bioHtml, bioExcerpt, website, favouritePlatform, displayName, avatar };
  }

  async restore(
    member: Member,
    { avatar, displayName = member.displayName, ...text }: FormerProfile,
  ): Promise<void> {
    const names = { displayName, displayNameKey: foldedKey(displayName) };
    await this.database.getRepository(Member).update(member.id, { ...text, ...names });
    // The image is gone if the sweep has found it unused meanwhile.
    const image = avatar ? await this.images.all().where({ token: avatar }).getOne() : null;
    // In the member's own name, so that the audit log has one entry for the whole removal.
    await this.covers.choose(member, this.profiles.contentOf(member), image ?? undefined);
    await this.events.announce(new ContentChanged(this.profiles.name, [member.id]));
  }
}
