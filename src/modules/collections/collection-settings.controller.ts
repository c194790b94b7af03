import { Controller, Get, Post } from '@nestjs/common';
import { Allow, Form, formFor, redirect, type Reply, type Submitted, view, Viewer } from '../../framework';
import { csvDownload } from '../../framework/tabular';
import type { Member } from '../auth';
import { CollectionExport } from './collection-export.service';
import { collectionSettingsPath } from './collections.paths';
import { PrivacyForm } from './forms/privacy.form';
import { Privacy } from './privacy.service';

@Controller('account/collection')
@Allow('member')
export class CollectionSettingsController {
  constructor(
    private readonly privacy: Privacy,
    private readonly exporter: CollectionExport,
  ) {}

  @Get()
  async edit(@Viewer() viewer: Viewer): Promise<Reply> {
    return view('account', { form: formFor(PrivacyForm, { visibility: await this.privacy.of(viewer.id) }) });
  }

  @Post()
  async update(@Viewer() viewer: Viewer, @Form(PrivacyForm) form: Submitted<PrivacyForm>): Promise<Reply> {
    if (!form.valid) return view('account', { form });
    await this.privacy.choose(viewer.id, form.values.visibility);
    return redirect(collectionSettingsPath()).notice('Your choice is saved.');
  }

  @Get('export')
  export(@Viewer() viewer: Member): Reply {
    return csvDownload(`${viewer.username}-collection.csv`, this.exporter.rowsOf(viewer.id));
  }
}
