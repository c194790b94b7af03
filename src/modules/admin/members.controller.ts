import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  DAY,
  Form,
  formFor,
  type FormState,
  found,
  fromNow,
  Id,
  PageNumber,
  Paginator,
  permit,
  phrase,
  redirect,
  type Reply,
  SearchText,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { Audit, type Member, Members, ROLE_LABELS } from '../auth';
import { presentAccount } from './account.presenter';
import { manageMemberPath } from './admin.paths';
import { canManage } from './admin.policy';
import { RoleForm, SuspensionForm } from './member.forms';

const ROLES = Object.entries(ROLE_LABELS).map(([value, label]) => ({ value, label }));

@Controller('admin/members')
@Allow('admin')
export class ManageMembersController {
  constructor(
    private readonly audit: Audit,
    private readonly members: Members,
    private readonly paginator: Paginator,
  ) {}

  @Get()
  async index(
    @SearchText() q: string,
    @PageNumber() page: number,
    @Query('role') role?: string,
  ): Promise<Reply> {
    const query = this.members.search(q);
    if (role) query.andWhere('member.role = :role', { role });
    const members = await this.paginator.page(query, page, 50);
    return view('members', { q, role, roles: ROLES, members: members.map(presentAccount) });
  }

  @Get(':id')
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.showForms(viewer, found(await this.members.find(id)));
  }

  @Post(':id/role')
  async changeRole(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(RoleForm) form: Submitted<RoleForm>,
  ): Promise<Reply> {
    const member = await this.manageable(viewer, id);
    if (!form.valid) return this.showForms(viewer, member, { roleForm: form });
    const { role } = form.values;
    const what = phrase('gave {name} the role {role}', { name: member.username, role });
    await this.audit.record(viewer, { what, path: manageMemberPath(member) }, () =>
      this.members.changeRole(member, role),
    );
    return redirect(manageMemberPath(member)).notice('Role changed.');
  }

  @Post(':id/suspension')
  async suspend(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(SuspensionForm) form: Submitted<SuspensionForm>,
  ): Promise<Reply> {
    const member = await this.manageable(viewer, id);
    if (!form.valid) return this.showForms(viewer, member, { suspensionForm: form });
    const { reason, days } = form.values;
    await this.members.suspend(member, { reason, until: days ? fromNow(days * DAY) : null });
    return redirect(manageMemberPath(member)).notice('{name} is suspended and signed out.', {
      name: member.displayName,
    });
  }

  @Post(':id/suspension/delete')
  async reinstate(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const member = await this.manageable(viewer, id);
    await this.members.reinstate(member);
    return redirect(manageMemberPath(member)).notice('{name} can sign in again.', {
      name: member.displayName,
    });
  }

  private async manageable(viewer: Viewer, id: number): Promise<Member> {
    const member = found(await this.members.find(id));
    permit(canManage(viewer, member));
    return member;
  }

  private showForms(viewer: Viewer, member: Member, sent: Record<string, FormState> = {}): Reply {
    const forms = { roleForm: formFor(RoleForm, member), suspensionForm: formFor(SuspensionForm), ...sent };
    return view('member', {
      member: presentAccount(member),
      canManage: canManage(viewer, member),
      roles: ROLES,
      ...forms,
    });
  }
}
