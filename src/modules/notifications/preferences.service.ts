import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { Database, phrase, refuse } from '../../framework';
import { Member } from '../auth';
import { Preference } from './entities/preference.entity';
import type { PreferencesForm } from './forms/preferences.form';
import { NotificationKinds } from './notification-kinds.service';

const without = (kinds: string[], others: readonly string[] = []): string[] =>
  kinds.filter((kind) => !others.includes(kind));

@Injectable()
export class Preferences {
  constructor(
    private readonly database: Database,
    private readonly kinds: NotificationKinds,
    @InjectRepository(Preference) private readonly stored: Repository<Preference>,
  ) {}

  async of(memberId: number): Promise<PreferencesForm> {
    return (await this.load([memberId]))(memberId);
  }

  async load(memberIds: number[]): Promise<(memberId: number) => PreferencesForm> {
    const rows = await this.stored.findBy({ memberId: In(memberIds) });
    const byMember = new Map(rows.map((row) => [row.memberId, row]));
    const { names } = this.kinds;
    return (memberId) => {
      const row = byMember.get(memberId);
      return {
        onSite: without(names, row?.offOnSite),
        byMail: without(names, row?.offByMail),
        watchesOnReply: row?.watchesOnReply ?? true,
      };
    };
  }

  /** What is left out stays as it is. */
  async save(memberId: number, changes: Partial<PreferencesForm>): Promise<void> {
    const { names } = this.kinds;
    const row = await this.stored.findOneBy({ memberId });
    const offAfter = (way: 'onSite' | 'byMail', off: string[] = []): string[] => {
      const wanted = changes[way];
      if (!wanted) return off;
      if (without(wanted, names).length > 0) refuse(way, phrase('Choose among the options.'));
      // The kinds of a module that was taken out stay off, for when it returns.
      return [...without(names, wanted), ...without(off, names)];
    };
    await this.stored.upsert(
      {
        memberId,
        offOnSite: offAfter('onSite', row?.offOnSite),
        offByMail: offAfter('byMail', row?.offByMail),
        watchesOnReply: changes.watchesOnReply ?? row?.watchesOnReply ?? true,
      },
      ['memberId'],
    );
  }

  /** Of these kinds, or of all. */
  async stopMail(memberId: number, kinds: readonly string[] = this.kinds.names): Promise<void> {
    await this.database.atomically(async () => {
      await this.database.lock(Member, memberId);
      const { byMail } = await this.of(memberId);
      await this.save(memberId, { byMail: without(byMail, kinds) });
    });
  }
}
