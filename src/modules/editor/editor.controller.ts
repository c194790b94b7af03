import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  json,
  type Limit,
  localPath,
  Markup,
  phrase,
  problemsWith,
  type Reply,
  type Submitted,
  Throttle,
  Viewer,
} from '../../framework';
import { Autosaves } from './autosaves.service';
import type { Autosave } from './entities/autosave.entity';
import { AutosaveForm, PreviewForm } from './forms/editor.form';

const EDITOR_REQUESTS: Limit = {
  times: 60,
  seconds: 60,
  message: phrase('The editor can ask the server {times} times a minute. Please wait a moment.'),
};

/** What the editor's script asks for. */
@Controller('editor')
@Allow('member')
export class EditorController {
  constructor(
    private readonly markup: Markup,
    private readonly autosaves: Autosaves,
  ) {}

  @Post('preview')
  @Throttle(() => EDITOR_REQUESTS)
  async preview(@Form(PreviewForm) form: Submitted<PreviewForm>): Promise<Reply> {
    if (!form.valid) return problemsWith(form);
    const { html } = await this.markup.render(form.values.body);
    return json({ html: await this.markup.refreshLinks(html) });
  }

  @Get('autosave')
  async show(@Viewer() viewer: Viewer, @Query('action') action?: string): Promise<Reply> {
    const saved = await this.autosaves.find(viewer, action ?? '');
    return json(saved && { title: saved.title, body: saved.body, savedAt: saved.savedAt });
  }

  @Get('autosaves')
  async index(@Viewer() viewer: Viewer, @Query('action') action?: string): Promise<Reply> {
    return json((await this.autosaves.allFor(viewer, action ?? '')).map(draftOf));
  }

  @Post('autosave')
  @Throttle(() => EDITOR_REQUESTS)
  async update(@Viewer() viewer: Viewer, @Form(AutosaveForm) form: Submitted<AutosaveForm>): Promise<Reply> {
    if (!form.valid) return problemsWith(form);
    await this.autosaves.save(viewer, form.values);
    return json({});
  }

  @Post('autosave/delete')
  async destroy(@Viewer() viewer: Viewer, @Form(AutosaveForm) form: Submitted<AutosaveForm>): Promise<Reply> {
    if (!form.valid) return problemsWith(form);
    await this.autosaves.discard(viewer, form.values.action);
    return json({});
  }
}

/** In the shape in which the script keeps it on the device. */
function draftOf({ action: key, savedAt, title, body, form }: Autosave): object {
  const { action, fields } = JSON.parse(form || '{}') as { action?: unknown; fields?: unknown };
  const others = Array.isArray(fields) ? (fields as unknown[]) : [['title', title]];
  return { key, savedAt, action: localPath(String(action)), fields: [...others, ['body', body]] };
}
