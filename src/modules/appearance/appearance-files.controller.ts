import { Controller, Get, Param } from '@nestjs/common';
import { Allow, Document, found, NotFound, type Reply } from '../../framework';
import { StoredFile } from '../../framework/http';
import { stylesheetOf } from './accent';
import { Appearance, keysOf } from './appearance.service';

/** Only the current version has an address, so a browser may keep what it gets for good. */
@Controller('appearance/:version')
@Allow('guest')
export class AppearanceFilesController {
  constructor(private readonly appearance: Appearance) {}

  @Get('accent.css')
  styles(@Param('version') version: string): Reply {
    const accent = found(this.appearance.current.accent);
    return lasting(version, accent, new Document('text/css', stylesheetOf(accent)));
  }

  @Get('logo.webp')
  logo(@Param('version') version: string): Reply {
    const logo = found(this.appearance.current.logo);
    return lasting(version, logo, new StoredFile(keysOf(logo).logo, 'image/webp'));
  }

  @Get('icon.png')
  icon(@Param('version') version: string): Reply {
    const logo = found(this.appearance.current.logo);
    return lasting(version, logo, new StoredFile(keysOf(logo).icon, 'image/png'));
  }
}

function lasting(asked: string, current: { version: string }, reply: Reply): Reply {
  if (asked !== current.version) throw new NotFound();
  return reply.withHeader('cache-control', 'public, max-age=31536000, immutable');
}
