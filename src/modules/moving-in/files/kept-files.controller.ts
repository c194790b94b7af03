import { extname } from 'node:path';
import { Controller, Get, Param } from '@nestjs/common';
import { Allow, type Reply } from '../../../framework';
import { StoredFile } from '../../../framework/http';
import { checkedToken, keptFileKey } from './kept-files.service';

// A browser runs no script in these. Any other file is only offered for saving.
const SHOWN_TYPES = new Map([
  ['.avif', 'image/avif'],
  ['.gif', 'image/gif'],
  ['.jpeg', 'image/jpeg'],
  ['.jpg', 'image/jpeg'],
  ['.mp3', 'audio/mpeg'],
  ['.mp4', 'video/mp4'],
  ['.png', 'image/png'],
  ['.webp', 'image/webp'],
]);
const SECONDS_KEPT = 24 * 60 * 60;

@Controller('kept-files')
export class KeptFilesController {
  @Get(':token/:name')
  @Allow('guest')
  show(@Param('token') token: string, @Param('name') name: string): Reply {
    const key = keptFileKey(checkedToken(token));
    const extension = extname(name).toLowerCase();
    const type = SHOWN_TYPES.get(extension);
    // An <img> draws an SVG that is marked for saving, and runs none of its scripts.
    const savedType = extension === '.svg' ? 'image/svg+xml' : 'application/octet-stream';
    return (type ? new StoredFile(key, type) : new StoredFile(key, savedType, name)).keptFor(SECONDS_KEPT);
  }
}
