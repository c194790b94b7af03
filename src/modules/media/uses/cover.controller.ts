import { Controller, Get, Param, Post } from '@nestjs/common';
import { Allow, Form, Id, redirect, type Reply, type Submitted, Upload, Viewer } from '../../../framework';
import { Images } from '../library/images';
import { ChoiceForm } from '../media.forms';
import { picturesPath } from '../media.paths';
import { AcceptsImage } from '../media.policy';
import { Covers } from './covers';
import { Illustrated } from './illustrated';
import { PicturesPage } from './pictures-page';

@Controller('pictures/:type/:id')
@Allow('member')
export class CoverController {
  constructor(
    private readonly illustrated: Illustrated,
    private readonly images: Images,
    private readonly covers: Covers,
    private readonly page: PicturesPage,
  ) {}

  @Get()
  async edit(@Viewer() viewer: Viewer, @Param('type') type: string, @Id() id: number): Promise<Reply> {
    return this.page.show(viewer, await this.illustrated.find(viewer, { type, id }));
  }

  @Post('cover')
  @AcceptsImage()
  async update(
    @Viewer() viewer: Viewer,
    @Param('type') type: string,
    @Id() id: number,
    @Upload() upload: Upload | undefined,
    @Form(ChoiceForm) form: Submitted<ChoiceForm>,
  ): Promise<Reply> {
    const item = await this.illustrated.find(viewer, { type, id }, 'takesCover');
    if (!form.valid) return this.page.show(viewer, item, { coverForm: form });
    await this.covers.choose(viewer, item, await this.images.chosenBy(viewer, upload, form.values));
    return redirect(picturesPath(type, id)).notice('Picture saved.');
  }

  @Post('cover/delete')
  async destroy(@Viewer() viewer: Viewer, @Param('type') type: string, @Id() id: number): Promise<Reply> {
    await this.covers.choose(viewer, await this.illustrated.find(viewer, { type, id }, 'takesCover'));
    return redirect(picturesPath(type, id)).notice('Picture removed.');
  }
}
