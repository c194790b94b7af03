import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { phrase, refuse, Settings, type Viewer } from '../../../framework';
import { MEGABYTE } from '../../../framework/storage';
import { Image } from '../entities/image.entity';
import { MediaSettings } from '../media.settings';

@Injectable()
export class Quota {
  constructor(
    private readonly settings: Settings,
    @InjectRepository(Image) private readonly images: Repository<Image>,
  ) {}

  get megabytes(): number {
    return this.settings.of(MediaSettings).megabytesPerMember;
  }

  /** Without a member, by the whole site. */
  async bytesUsed(member?: Viewer): Promise<number> {
    return (await this.images.sum('bytes', member && { uploaderId: member.id })) ?? 0;
  }

  async requireRoom(member: Viewer, bytes: number): Promise<void> {
    const { megabytes } = this;
    if (megabytes === 0) refuse('file', phrase('This site takes no new images.'));
    if ((await this.bytesUsed(member)) + bytes > megabytes * MEGABYTE)
      refuse(
        'file',
        phrase(
          'Your {megabytes} MB for images has no room for this one. Delete some that you no longer need.',
          { megabytes },
        ),
      );
  }
}
