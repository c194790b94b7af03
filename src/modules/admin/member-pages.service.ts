import { Injectable } from '@nestjs/common';
import {
  formFor,
  type FormState,
  found,
  Panels,
  permit,
  type Reply,
  view,
  type Viewer,
} from '../../framework';
import { type Member, Members } from '../auth';
import { presentAccount } from './account.presenter';
import { canManage } from './admin.policy';
import { MANAGED_MEMBER } from './admin.slots';
import { AddressForm, RoleForm } from './forms/member.form';

/** An admin's page for one member, whose forms go to several controllers. */
@Injectable()
export class MemberPages {
  constructor(
    private readonly members: Members,
    private readonly panels: Panels,
  ) {}

  async findManageable(viewer: Viewer, id: number): Promise<Member> {
    const member = found(await this.members.find(id));
    permit(canManage(viewer, member));
    return member;
  }

  async show(
    viewer: Viewer,
    member: Member,
    sent: { roleForm?: FormState; addressForm?: FormState } = {},
  ): Promise<Reply> {
    return view('member', {
      member: presentAccount(member),
      canManage: canManage(viewer, member),
      panels: await this.panels.for(MANAGED_MEMBER, viewer, member),
      roleForm: formFor(RoleForm, member),
      addressForm: formFor(AddressForm, member),
      ...sent,
    });
  }
}
