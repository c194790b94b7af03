import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { Database, found, isGuest, OnEvent, Outbox, phrase, Settings, type Viewer } from '../../framework';
import type { Addressee } from '../../framework/mail';
import { Audit, HumanCheck, MemberLeaving, Members } from '../auth';
import { READER } from './contact.policy';
import { ContactSettings } from './contact.settings';
import { ContactMessage } from './entities/contact-message.entity';
import type { ContactMessageForm } from './forms/contact-message.form';

@Injectable()
export class ContactInbox {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly outbox: Outbox,
    private readonly audit: Audit,
    private readonly humanCheck: HumanCheck,
    private readonly members: Members,
    @InjectRepository(ContactMessage) private readonly messages: Repository<ContactMessage>,
  ) {}

  /** The sender gets no copy, or the form would mail any text to any address. */
  async receive(sender: Viewer, form: ContactMessageForm): Promise<ContactMessage> {
    if (isGuest(sender)) this.humanCheck.require(form);
    const { name, email, message: text } = form;
    const recipients = await this.recipients();
    return this.database.atomically(async () => {
      const message = await this.messages.save(
        this.messages.create({ senderId: isGuest(sender) ? null : sender.id, name, email, text }),
      );
      for (const recipient of recipients)
        await this.outbox.send({
          ...recipient,
          replyTo: { name, address: email },
          template: 'contact-message',
          data: message,
        });
      return message;
    });
  }

  list({ isHandled }: Pick<ContactMessage, 'isHandled'>): SelectQueryBuilder<ContactMessage> {
    return this.messages.createQueryBuilder('message').where({ isHandled }).orderBy('message.id', 'DESC');
  }

  async find(id: number): Promise<ContactMessage> {
    return found(await this.messages.findOne({ where: { id }, relations: { sender: true } }));
  }

  async setHandled({ id }: ContactMessage, isHandled: boolean): Promise<void> {
    await this.messages.update(id, { isHandled });
  }

  /** The log does not name the sender, since it outlasts the message. */
  async delete(admin: Viewer, { id }: ContactMessage): Promise<void> {
    await this.audit.record(admin, { what: phrase('deleted a message from the contact form') }, () =>
      this.messages.delete(id),
    );
  }

  @OnEvent(MemberLeaving, { inTransaction: true })
  async forget({ memberId }: MemberLeaving): Promise<void> {
    await this.messages.delete({ senderId: memberId });
  }

  private async recipients(): Promise<Addressee[]> {
    const { recipient } = this.settings.of(ContactSettings);
    if (recipient) return [{ to: recipient }];
    const admins = await this.members.search('').andWhere({ role: READER }).getMany();
    return admins
      .filter((admin) => admin.confirmedAt && !admin.isSuspended)
      .map((reader) => ({ to: reader.email, reader }));
  }
}
