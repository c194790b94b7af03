import { Controller, Get, Param, Post } from '@nestjs/common';
import {
  Allow,
  Features,
  Form,
  type FormClass,
  formFor,
  type FormReader,
  type FormState,
  found,
  phrase,
  redirect,
  type Reply,
  Settings,
  view,
  Viewer,
} from '../../framework';
import { Audit } from '../auth';
import { settingsPath } from './admin.paths';

interface Group {
  name: string;
  label: string;
  form: FormClass;
}

/** One page for the settings of each feature that has any. */
@Controller('admin/settings{/:feature}')
@Allow('admin')
export class SettingsController {
  constructor(
    private readonly audit: Audit,
    private readonly settings: Settings,
    private readonly features: Features,
  ) {}

  @Get()
  edit(@Param('feature') feature?: string): Reply {
    const group = this.groupOf(feature);
    return this.showForm(group, formFor(group.form, this.settings.of(group.form)));
  }

  @Post()
  async update(
    @Viewer() viewer: Viewer,
    @Form() read: FormReader,
    @Param('feature') feature?: string,
  ): Promise<Reply> {
    const group = this.groupOf(feature);
    const form = await read(group.form);
    if (!form.valid) return this.showForm(group, form);
    const deed = {
      what: phrase('changed the settings “{group}”', { group: group.label }),
      path: settingsPath(group.name),
    };
    await this.audit.record(viewer, deed, () => this.settings.save(group.form, form.values));
    return redirect(settingsPath(group.name)).notice('Settings saved.');
  }

  private get groups(): Group[] {
    return this.features.all.flatMap(({ name, settings: group }) =>
      group?.label && this.settings.isOn(name) ? { name, label: group.label, form: group.form } : [],
    );
  }

  private groupOf(feature = 'site'): Group {
    return found(this.groups.find(({ name }) => name === feature));
  }

  private showForm(current: Group, form: FormState): Reply {
    const tabs = this.groups.map(({ name, label }) => ({
      label,
      path: settingsPath(name),
      isCurrent: name === current.name,
    }));
    return view('settings', { form, tabs, feature: current.name, fields: `${current.name}/settings` });
  }
}
