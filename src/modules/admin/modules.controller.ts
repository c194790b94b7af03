import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  phrase,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { Features } from '../../framework/site';
import { Audit } from '../auth';
import { modulesPath } from './admin.paths';
import { ModulesForm } from './forms/modules.form';

@Controller('admin/modules')
@Allow('admin')
export class ModulesController {
  constructor(
    private readonly audit: Audit,
    private readonly features: Features,
    private readonly settings: Settings,
  ) {}

  @Get()
  edit(): Reply {
    return this.showForm(formFor(ModulesForm, this.current));
  }

  @Post()
  async update(@Viewer() viewer: Viewer, @Form(ModulesForm) form: Submitted<ModulesForm>): Promise<Reply> {
    await form.mergeWith(this.current);
    if (!form.valid) return this.showForm(form);
    const action = { what: phrase('changed which modules are on'), path: modulesPath() };
    await this.audit.record(viewer, action, () => this.settings.turnOnOnly(form.values.modules));
    return redirect(modulesPath()).notice('Modules saved.');
  }

  private get current(): ModulesForm {
    const on = this.features.all.filter(({ name, optional }) => optional && this.settings.isOn(name));
    return { modules: on.map(({ name }) => name) };
  }

  private showForm(form: FormState<ModulesForm>): Reply {
    const modules = this.features.all.flatMap(({ name, optional }) =>
      optional ? { name, ...optional } : [],
    );
    return view('modules', { form, modules: modules.sort((a, b) => a.label.localeCompare(b.label)) });
  }
}
