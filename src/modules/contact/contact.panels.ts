import { Injectable } from '@nestjs/common';
import { Fills, hasRole, Paginator, type Panel, panel, type Viewer } from '../../framework';
import { DASHBOARD } from '../admin';
import { ContactInbox } from './contact-inbox.service';
import { presentMessage } from './contact-message.presenter';
import { READER } from './contact.policy';

@Injectable()
export class ContactPanels {
  constructor(
    private readonly inbox: ContactInbox,
    private readonly paginator: Paginator,
  ) {}

  @Fills(DASHBOARD, { order: 10 })
  async openMessages(viewer: Viewer): Promise<Panel | undefined> {
    if (!hasRole(viewer, READER)) return undefined;
    const open = await this.paginator.page(this.inbox.list({ isHandled: false }), 1, 3);
    return panel('contact/card', open.map(presentMessage));
  }
}
