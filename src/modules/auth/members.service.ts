import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, IsNull, Not, Repository, type SelectQueryBuilder } from 'typeorm';
import {
  ContentChanged,
  ContentErased,
  Database,
  Events,
  fold,
  isDuplicate,
  Markup,
  phrase,
  Refusal,
  refuse,
  type Role,
  type Viewer,
} from '../../framework';
import { whereContains } from '../../framework/database';
import { foldedKey } from '../../framework/text';
import { MemberLeaving } from './auth.extensions';
import { loginKey, Member } from './entities/member.entity';
import type { ProfileForm } from './forms/account.form';
import { MemberNames, NAME_TAKEN } from './names/member-names.service';
import { composed, skeletonOf } from './names/spelling';
import { Sessions } from './sessions/sessions.service';

export type NewMember = Pick<Member, 'username' | 'email'> &
  Partial<Pick<Member, 'passwordHash' | 'displayName' | 'role' | 'confirmedAt' | 'createdAt' | 'language'>>;

export const ADDRESS_TAKEN = phrase('Another account has that address.');

/** The life of an account, from its creation to its deletion. */
@Injectable()
export class Members {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly markup: Markup,
    private readonly names: MemberNames,
    private readonly sessions: Sessions,
    @InjectRepository(Member) private readonly members: Repository<Member>,
  ) {}

  find(id: number): Promise<Member | null> {
    return this.members.findOneBy({ id });
  }

  findByLogin(nameOrEmail: string): Promise<Member | null> {
    const key = loginKey(nameOrEmail);
    return this.members.findOneBy(key.includes('@') ? { emailKey: key } : { usernameKey: key });
  }

  /** For admins: unconfirmed accounts too, and by e-mail address too. */
  search(text: string): SelectQueryBuilder<Member> {
    const columns = ['member.usernameKey', 'member.displayNameKey', 'member.emailKey'];
    const query = this.members.createQueryBuilder('member').orderBy('member.id', 'DESC');
    return whereContains(query, columns, fold(text).split(' ').filter(Boolean));
  }

  staff(): Promise<Member[]> {
    return this.members.find({ where: { role: In(['moderator', 'admin']) }, order: { usernameKey: 'ASC' } });
  }

  hasAdmin(): Promise<boolean> {
    return this.members.existsBy({ role: 'admin' });
  }

  /** Whether an import has brought accounts that have no password yet. Of one, only its own mailbox is told. */
  hasPasswordless(where: { id?: number } = {}): Promise<boolean> {
    return this.members.existsBy({ ...where, passwordHash: IsNull() });
  }

  /** Without a `passwordHash`, the member gets in by a password reset. */
  async create(details: NewMember): Promise<Member> {
    const username = composed(details.username);
    const { email, displayName = username } = details;
    const keys = {
      usernameKey: loginKey(username),
      usernameSkeletonKey: skeletonOf(username),
      emailKey: loginKey(email),
      displayNameKey: foldedKey(displayName),
    };
    try {
      return await this.database.atomically(async () => {
        await this.names.requireFree(username);
        const member = await this.members.save(
          this.members.create({ ...details, ...keys, username, displayName }),
        );
        await this.events.announce(new ContentChanged('member', [member.id]));
        return member;
      });
    } catch (error) {
      if (!isDuplicate(error)) throw error;
      if (await this.findByLogin(username)) refuse('username', NAME_TAKEN);
      return refuse('email', ADDRESS_TAKEN);
    }
  }

  /** The profile is public from then on. */
  async confirm(id: number): Promise<void> {
    await this.database.atomically(async () => {
      const { affected } = await this.members.update(
        { id, confirmedAt: IsNull() },
        { confirmedAt: new Date() },
      );
      if (affected) await this.events.announce(new ContentChanged('member', [id]));
    });
  }

  async updateProfile(member: Member, profile: ProfileForm): Promise<void> {
    const { id } = member;
    const former = await this.members.findOne({ select: { id: true, bioHtml: true }, where: { id } });
    const { html: bioHtml, excerpt: bioExcerpt } = await this.markup.render(profile.bio, {
      formerHtml: former?.bioHtml,
    });
    const choices = { timeZone: profile.timeZone || null, language: profile.language || null };
    const derived = { bioHtml, bioExcerpt, displayNameKey: foldedKey(profile.displayName) };
    await this.database.atomically(async () => {
      await this.members.update(id, { ...profile, ...derived, ...choices });
      await this.events.announce(new ContentChanged('member', [id], member));
    });
  }

  async chooseLanguage({ id }: Viewer, language: string): Promise<void> {
    await this.members.update(id, { language });
  }

  async changeRole(member: Member, role: Role): Promise<void> {
    await this.database.atomically(async () => {
      if (role !== 'admin') await this.requireAnotherAdmin(member);
      await this.members.update(member.id, { role });
    });
  }

  async suspend(member: Member, { reason, until }: { reason: string; until: Date | null }): Promise<void> {
    await this.database.atomically(async () => {
      await this.requireAnotherAdmin(member);
      await this.members.update(member.id, {
        suspendedAt: new Date(),
        suspendedUntil: until,
        suspensionReason: reason,
      });
      await this.sessions.endAll(member);
    });
  }

  async reinstate({ id }: Member): Promise<void> {
    await this.members.update(id, { suspendedAt: null, suspendedUntil: null, suspensionReason: '' });
  }

  async delete(member: Member, { eraseWriting }: { eraseWriting: boolean }): Promise<void> {
    await this.database.atomically(async () => {
      await this.requireAnotherAdmin(member);
      // What they are sending at this moment is either saved first, or refused.
      await this.database.lock(Member, member.id);
      await this.events.announce(new MemberLeaving(member.id, eraseWriting));
      await this.events.announce(new ContentErased('member', [member.id]));
      await this.members.delete(member.id);
    });
  }

  private async requireAnotherAdmin({ id, role }: Member): Promise<void> {
    if (role !== 'admin') return;
    // Two admins who step down at once must not each count on the other.
    for (const admin of await this.members.find({ where: { role }, order: { id: 'ASC' } }))
      await this.database.lock(Member, admin.id);
    const others = await this.members.findBy({ role, id: Not(id), confirmedAt: Not(IsNull()) });
    if (others.some((other) => !other.isSuspended)) return;
    throw new Refusal(phrase('The site needs an admin. Make someone else an admin first.'));
  }
}
