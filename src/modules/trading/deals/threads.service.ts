import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { type Phrase, phrase, Refusal, type Viewer } from '../../../framework';
import { Blocks } from '../../friends';
import { Notifier } from '../../notifications';
import { DealMessage, type Happening, type Revision } from '../entities/deal-message.entity';
import { Deal } from '../entities/deal.entity';
import { dealPath } from '../trading.paths';
import { NEWS_OF, NEWS_OF_REQUEST } from './deal.labels';
import { partnerIdOf, takesMessages } from './deal.policy';

type Someone = { id: number };

const MAX_LINES = 500;

const subjectOf = ({ id }: Deal): string => `deal ${id}`;

/** Keeps each deal's thread, and tells the other member of what is added. Its callers hold the deal. */
@Injectable()
export class Threads {
  constructor(
    private readonly blocks: Blocks,
    private readonly notifier: Notifier,
    @InjectRepository(Deal) private readonly deals: Repository<Deal>,
    @InjectRepository(DealMessage) private readonly messages: Repository<DealMessage>,
  ) {}

  of({ id }: Deal): Promise<DealMessage[]> {
    return this.messages.find({ where: { dealId: id }, order: { id: 'ASC' } });
  }

  markSeen(viewer: Viewer, deal: Deal): Promise<void> {
    return this.notifier.markSeen(viewer, dealPath(deal));
  }

  async isOpen(deal: Deal): Promise<boolean> {
    const [owner, requester] = [{ id: deal.ownerId ?? 0 }, { id: deal.requesterId ?? 0 }];
    return takesMessages(deal) && !(await this.blocks.isBetween(owner, requester));
  }

  async say(author: Someone, deal: Deal, body: string): Promise<DealMessage> {
    if (!(await this.isOpen(deal)))
      throw new Refusal(phrase('This conversation has ended.'), { status: 409 });
    if ((await this.messages.countBy({ dealId: deal.id })) >= MAX_LINES)
      throw new Refusal(phrase('A conversation can have {max} messages.', { max: MAX_LINES }));
    return this.add(author, deal, { body }, phrase('{name} sent you a message about “{title}”'));
  }

  async record(
    actor: Someone,
    deal: Deal,
    happening: Exclude<Happening, 'revise' | 'lapse'>,
    body = '',
  ): Promise<void> {
    const news = happening === 'request' ? NEWS_OF_REQUEST[deal.kind] : NEWS_OF[happening];
    await this.add(actor, deal, { happening, body, dueOn: deal.dueOn }, news);
  }

  async recordRevision(editor: Someone, deal: Deal, revision: Revision): Promise<void> {
    await this.add(editor, deal, { happening: 'revise', revision }, NEWS_OF.revise);
  }

  async recordLapse({ id }: Deal): Promise<void> {
    await this.messages.insert(this.messages.create({ dealId: id, happening: 'lapse' }));
  }

  /** `{title}` in the message stands for the game, and `{name}` for the member `fromId`. */
  async tell(memberId: number | null, deal: Deal, { text, values }: Phrase, fromId?: number): Promise<void> {
    if (!memberId) return;
    const message = { text, values: { ...values, title: deal.game.title } };
    const news = { fromId, message, subject: subjectOf(deal), path: dealPath(deal) };
    await this.notifier.tell([memberId], { kind: 'trade', ...news });
  }

  async retractNews(deal: Deal): Promise<void> {
    await this.notifier.retract([subjectOf(deal)]);
  }

  private async add(
    actor: Someone,
    deal: Deal,
    line: Partial<DealMessage>,
    news: Phrase,
  ): Promise<DealMessage> {
    const message = await this.messages.save(
      this.messages.create({ ...line, dealId: deal.id, authorId: actor.id }),
    );
    await this.deals.update(deal.id, { updatedAt: message.createdAt });
    await this.notifier.markRead(actor.id, subjectOf(deal));
    await this.tell(partnerIdOf(actor, deal), deal, news, actor.id);
    return message;
  }
}
