import { Controller, Get, Param, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Events,
  Form,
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
import type { FormClass } from '../../framework/forms';
import { fieldOf } from '../../framework/http';
import { Features } from '../../framework/site';
import { Audit } from '../auth';
import { settingsPath } from './admin.paths';
import { SettingsChanging, UnconfirmedSettings } from './settings-changing';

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
    private readonly events: Events,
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
    @Req() request: Request,
    @Param('feature') feature?: string,
  ): Promise<Reply> {
    const group = this.groupOf(feature);
    const form = await read(group.form);
    await form.mergeWith(this.settings.of(group.form));
    if (!form.valid) return this.showForm(group, form);
    const action = {
      what: phrase('changed the settings “{group}”', { group: group.label }),
      path: settingsPath(group.name),
    };
    await this.audit.record(viewer, action, async () => {
      const change = new SettingsChanging(group.form, this.settings.of(group.form), form.values);
      await this.events.announce(change);
      change.requireConfirmed(fieldOf(request, 'confirmed'));
      await this.settings.save(group.form, form.values);
    });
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
    const unconfirmed = form.refusal instanceof UnconfirmedSettings ? form.refusal : undefined;
    return view('settings', {
      form,
      tabs,
      unconfirmed,
      feature: current.name,
      fields: `${current.name}/settings`,
    });
  }
}
