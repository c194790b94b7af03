import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  found,
  Id,
  PageNumber,
  Paginator,
  phrase,
  redirect,
  type Reply,
  SearchText,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { Audit, Members, ROLE_LABELS } from '../auth';
import { presentAccount } from './account.presenter';
import { manageMemberPath } from './admin.paths';
import { RoleForm } from './forms/member.form';
import { MemberPages } from './member-pages.service';

const ROLES = Object.entries(ROLE_LABELS).map(([value, label]) => ({ value, label }));

@Controller('admin/members')
@Allow('admin')
export class ManageMembersController {
  constructor(
    private readonly audit: Audit,
    private readonly members: Members,
    private readonly paginator: Paginator,
    private readonly pages: MemberPages,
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
    return this.pages.show(viewer, found(await this.members.find(id)));
  }

  @Post(':id/role')
  async changeRole(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(RoleForm) form: Submitted<RoleForm>,
  ): Promise<Reply> {
    const member = await this.pages.findManageable(viewer, id);
    await form.mergeWith(member);
    if (!form.valid) return this.pages.show(viewer, member, { roleForm: form });
    const { role } = form.values;
    if (role === member.role) return redirect(manageMemberPath(member)).notice('Nothing was changed.');
    const what = phrase('gave {name} the role {role}', { name: member.username, role });
    await this.audit.record(viewer, { what, path: manageMemberPath(member) }, () =>
      this.members.changeRole(member, role),
    );
    return redirect(manageMemberPath(member)).notice('Role changed.');
  }
}
