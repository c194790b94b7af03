import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, LessThan, Repository } from 'typeorm';
import { ago, Database, DAY, Every, type Viewer, whereContains } from '../../framework';
import type { AutosaveForm } from './editor.forms';
import { Autosave } from './entities/autosave.entity';

const KEPT_FOR = 30 * DAY;
const KEPT_PER_MEMBER = 20;

@Injectable()
export class Autosaves {
  constructor(
    private readonly database: Database,
    @InjectRepository(Autosave) private readonly autosaves: Repository<Autosave>,
  ) {}

  find({ id: memberId }: Viewer, action: string): Promise<Autosave | null> {
    return this.autosaves.findOneBy({ memberId, action });
  }

  /** Whether any text that the member has yet to send contains `word`. */
  mention(memberId: number, word: string): Promise<boolean> {
    const query = this.autosaves.createQueryBuilder('autosave').where({ memberId });
    return whereContains(query, ['autosave.body'], [word]).getExists();
  }

  async save({ id: memberId }: Viewer, text: AutosaveForm): Promise<void> {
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

  @Every({ minutes: 60 })
  async forgetOld(): Promise<void> {
    await this.autosaves.delete({ savedAt: LessThan(ago(KEPT_FOR)) });
  }
}
