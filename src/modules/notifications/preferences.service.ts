import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { Database } from '../../framework';
import { Member } from '../auth';
import { Preference } from './entities/preference.entity';
import { type Kind, KINDS } from './kinds';
import type { PreferencesForm } from './forms/preferences.form';

const allBut = (kinds: readonly Kind[] = []): Kind[] => KINDS.filter((kind) => !kinds.includes(kind));

@Injectable()
export class Preferences {
  constructor(
    private readonly database: Database,
    @InjectRepository(Preference) private readonly stored: Repository<Preference>,
  ) {}

  async of(memberId: number): Promise<PreferencesForm> {
    return (await this.load([memberId]))(memberId);
  }

  async load(memberIds: number[]): Promise<(memberId: number) => PreferencesForm> {
    const rows = await this.stored.findBy({ memberId: In(memberIds) });
    const byMember = new Map(rows.map((row) => [row.memberId, row]));
    return (memberId) => {
      const row = byMember.get(memberId);
      return {
        onSite: allBut(row?.offOnSite),
        byMail: allBut(row?.offByMail),
        watchesOnReply: row?.watchesOnReply ?? true,
      };
    };
  }

  /** What is left out stays as it is. */
  async save(memberId: number, changes: Partial<PreferencesForm>): Promise<void> {
    const { onSite, byMail, watchesOnReply } = { ...(await this.of(memberId)), ...changes };
    await this.stored.upsert(
      { memberId, offOnSite: allBut(onSite), offByMail: allBut(byMail), watchesOnReply },
      ['memberId'],
    );
  }

  async stopMail(memberId: number, kinds: readonly Kind[]): Promise<void> {
    await this.database.atomically(async () => {
      await this.database.lock(Member, memberId);
      const { byMail } = await this.of(memberId);
      await this.save(memberId, { byMail: byMail.filter((kind) => !kinds.includes(kind)) });
    });
  }
}
