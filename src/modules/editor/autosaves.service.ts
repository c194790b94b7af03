import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LRUCache } from 'lru-cache';
import { In, LessThan, Repository } from 'typeorm';
import { ago, Database, DAY, Every, MINUTE, type Viewer } from '../../framework';
import { escapeLike, whereContains } from '../../framework/database';
import { Autosave } from './entities/autosave.entity';
import type { AutosaveForm } from './forms/editor.form';

const KEPT_FOR = 30 * DAY;
const KEPT_PER_MEMBER = 50;

@Injectable()
export class Autosaves {
  /** An autosave that was on its way while its form was sent must not bring the text back. */
  private readonly justSent = new LRUCache<string, true>({ max: 1000, ttl: MINUTE });

  constructor(
    private readonly database: Database,
    @InjectRepository(Autosave) private readonly autosaves: Repository<Autosave>,
  ) {}

  async find(viewer: Viewer, action: string): Promise<Autosave | null> {
    return (await this.allFor(viewer, action))[0] ?? null;
  }

  /** What each tab has left of one form, newest first. */
  allFor({ id: memberId }: Viewer, action: string): Promise<Autosave[]> {
    return this.autosaves
      .createQueryBuilder('autosave')
      .where({ memberId })
      .andWhere("(autosave.action = :action OR autosave.action LIKE :inTab ESCAPE '!')", {
        action,
        inTab: `${escapeLike(action)}#%`,
      })
      .orderBy('autosave.savedAt', 'DESC')
      .getMany();
  }

  /** Whether any text that the member has yet to send contains `word`. */
  mention(memberId: number, word: string): Promise<boolean> {
    const query = this.autosaves.createQueryBuilder('autosave').where({ memberId });
    return whereContains(query, ['autosave.body'], [word]).getExists();
  }

  async save({ id: memberId }: Viewer, text: AutosaveForm): Promise<void> {
    if (this.justSent.has(`${memberId} ${text.action}`)) return;
    await this.database.atomically(async () => {
      await this.autosaves.upsert({ ...text, memberId, savedAt: new Date() }, ['memberId', 'action']);
      const all = await this.autosaves.find({
        select: { action: true },
        where: { memberId },
        order: { savedAt: 'DESC' },
      });
      const oldest = all.slice(KEPT_PER_MEMBER).map(({ action }) => action);
      if (oldest.length > 0) await this.autosaves.delete({ memberId, action: In(oldest) });
    });
  }

  async discard({ id: memberId }: Viewer, action: string): Promise<void> {
    await this.autosaves.delete({ memberId, action });
  }

  async markSent(viewer: Viewer, action: string): Promise<void> {
    if (action.includes('#')) this.justSent.set(`${viewer.id} ${action}`, true);
    await this.database.incidentally(() => this.discard(viewer, action));
  }

  @Every({ minutes: 60 })
  async forgetOld(): Promise<void> {
    await this.autosaves.delete({ savedAt: LessThan(ago(KEPT_FOR)) });
  }
}
