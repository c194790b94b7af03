import { Injectable } from '@nestjs/common';
import { Markup, type Phrase, phrase, Refusal, Settings } from '../../../framework';
import { isEmailAddress } from '../../../framework/forms';
import { firstCharacters } from '../../../framework/text';
import { type Member, MemberNames, Members, nameKey, usernameFrom } from '../../auth';
import type { MovedItem } from '../entities/moved-item.entity';
import type { AuthorEntry } from '../reading/entries';
import { digestOf } from '../reading/values';
import { fit } from './fit';
import { Ledger } from './ledger.service';
import type { Move, Result } from './move';
import { type Arrived, RowImporter } from './row-importer.service';

const MAX_STEM_LENGTH = 23;
const HAS_PUBLISHED = 'has published';

/** Gives each author an account without a password, which only a reset by e-mail opens. */
@Injectable()
export class Authors {
  constructor(
    private readonly settings: Settings,
    private readonly importer: RowImporter,
    private readonly ledger: Ledger,
    private readonly markup: Markup,
    private readonly members: Members,
    private readonly names: MemberNames,
  ) {}

  async take(move: Move, entries: AuthorEntry[]): Promise<Result[]> {
    const results = await this.importer.take(move, entries, (entry, problems) =>
      this.store(move, entry, problems),
    );
    const placed = await this.ledger.load(
      move,
      entries.map(({ id }) => id),
    );
    for (const [index, { id }] of entries.entries()) {
      const username = move.stage.careerOf(id).hasPublished && (await this.promote(move, placed(id)));
      if (!username) continue;
      const why = phrase('{username} becomes an author, so as to edit what they published there.', {
        username,
      });
      results[index] = { outcome: 'updated', problems: [why] };
    }
    return results;
  }

  /** Only once, so that a role which an admin has taken away stays away. Gives the name of who was promoted. */
  private async promote(move: Move, placed?: MovedItem): Promise<string | undefined> {
    const member =
      placed?.itemId && placed.stamp !== HAS_PUBLISHED && (await this.members.find(placed.itemId));
    if (!member) return undefined;
    const isPromoted = member.role === 'member' && !move.wouldHave('promotion', member.username);
    if (!move.isDryRun) {
      if (isPromoted) await this.members.changeRole(member, 'author');
      await this.ledger.revise(placed, { stamp: HAS_PUBLISHED });
    }
    return isPromoted ? member.username : undefined;
  }

  /** Only a confirmed address shows that a member is the same person. A name never does. */
  private async store(move: Move, entry: AuthorEntry, problems: Phrase[]): Promise<Arrived> {
    const hasEmail = isEmailAddress(entry.email);
    const holder = hasEmail ? await this.members.findByLogin(entry.email) : null;
    if (holder?.confirmedAt || (hasEmail && move.wouldHave('email', entry.email.toLowerCase())))
      return { itemType: 'member', itemId: holder?.id ?? 0, wasThere: true };

    const username = await this.freeName(move, entry);
    if (!hasEmail)
      problems.push(phrase('There is no e-mail address, so nobody can sign in as {username}.', { username }));
    else if (holder)
      problems.push(
        phrase('An unconfirmed account has the address, so nobody can sign in as {username}.', { username }),
      );
    else if (nameKey(username) !== nameKey(entry.username))
      problems.push(phrase('The name to sign in with is {username} here.', { username }));
    const profile = {
      displayName: fit(entry.title || username, 60, problems),
      bio: await this.bioOf(entry, problems),
      website: /^https?:\/\/\S{1,240}$/.test(entry.website ?? '') ? (entry.website ?? '') : '',
    };
    if (move.isDryRun) return { itemType: 'member', itemId: 0 };

    const email =
      hasEmail && !holder ? entry.email : `${digestOf(move.source.name, entry.id)}@imported.invalid`;
    const member = await this.create(move, entry, { username, email });
    await this.members.updateProfile(member, {
      ...profile,
      language: '',
      timeZone: '',
      favouritePlatform: '',
    });
    if (entry.isSuspended)
      await this.members.suspend(member, {
        reason: this.settings.locale.t('Suspended on the former site.'),
        until: null,
      });
    return { itemType: 'member', itemId: member.id };
  }

  /** Whoever has published keeps the right to. Nobody becomes staff. */
  private create(move: Move, entry: AuthorEntry, login: Pick<Member, 'username' | 'email'>): Promise<Member> {
    const { since, hasPublished } = move.stage.careerOf(entry.id);
    const createdAt = new Date(Math.min(Date.now(), since ?? Infinity, entry.date ?? Infinity));
    return this.members.create({
      ...login,
      role: hasPublished ? 'author' : 'member',
      createdAt,
      confirmedAt: createdAt,
    });
  }

  private async freeName(move: Move, { username, title, id }: AuthorEntry): Promise<string> {
    // Some sign in with their e-mail address, which is not for the public.
    const wanted = username.includes('@') ? title.replace(/@.*/, '') : username;
    const stem = usernameFrom(wanted) ?? 'member';
    for (let attempt = 1; ; attempt++) {
      // Counting on would take a query for each earlier author whose name has no letter.
      const suffix = attempt <= 3 ? attempt : parseInt(digestOf(id, attempt).slice(0, 4), 16);
      const name = attempt === 1 ? stem : `${firstCharacters(stem, MAX_STEM_LENGTH)}-${suffix}`;
      if (!(await this.names.clashOf(name)) && !move.wouldHave('username', nameKey(name))) return name;
    }
  }

  private async bioOf(entry: AuthorEntry, problems: Phrase[]): Promise<string> {
    const bio = fit(entry.bio ?? '', 2000, problems);
    try {
      if (bio) await this.markup.render(bio);
      return bio;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push(error.reason);
      return '';
    }
  }
}
