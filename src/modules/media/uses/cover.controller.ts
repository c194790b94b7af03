import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  type ContentRef,
  Form,
  ItemRef,
  redirect,
  type Reply,
  type Submitted,
  Upload,
  Viewer,
} from '../../../framework';
import { ChoiceForm } from '../forms/media.form';
import { Images } from '../library/images.service';
import { picturesPath } from '../media.paths';
import { AcceptsImage } from '../media.policy';
import { Covers } from './covers.service';
import { Illustrated } from './illustrated.service';
import { PicturesPage } from './pictures-page.service';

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
  async edit(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef): Promise<Reply> {
    return this.page.show(viewer, await this.illustrated.find(viewer, ref));
  }

  @Post('cover')
  @AcceptsImage()
  async update(
    @Viewer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Upload() upload: Upload | undefined,
    @Form(ChoiceForm) form: Submitted<ChoiceForm>,
  ): Promise<Reply> {
    const item = await this.illustrated.find(viewer, ref, 'takesCover');
    if (!form.valid) return this.page.show(viewer, item, { coverForm: form });
    await this.covers.choose(viewer, item, await this.images.chosenBy(viewer, upload, form.values));
    return redirect(picturesPath(ref.type, ref.id)).notice('Picture saved.');
  }

  @Post('cover/delete')
  async destroy(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef): Promise<Reply> {
    await this.covers.choose(viewer, await this.illustrated.find(viewer, ref, 'takesCover'));
    return redirect(picturesPath(ref.type, ref.id)).notice('Picture removed.');
  }
}
