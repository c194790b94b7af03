import { Controller, Get, Query } from '@nestjs/common';
import { Allow, Config, Document, PageNumber, type Reply } from '../../framework';
import { signInPath } from '../auth';
import { sitemapPath } from './feeds.paths';
import { Sitemap } from './sitemap.service';

// Every page links to a sign-in address of its own, and the other two only lead there.
const NOT_FOR_CRAWLERS = [signInPath(), '/account/', '/admin/'];

@Controller()
@Allow('guest')
export class CrawlersController {
  constructor(
    private readonly config: Config,
    private readonly sitemap: Sitemap,
  ) {}

  @Get('sitemap.xml')
  async showSitemap(@PageNumber() page: number, @Query('part') part?: string): Promise<Reply> {
    return new Document(
      'application/xml',
      await (part ? this.sitemap.part(part, page) : this.sitemap.whole()),
    );
  }

  @Get('robots.txt')
  robots(): Reply {
    const rules = NOT_FOR_CRAWLERS.map((path) => `Disallow: ${path}\n`).join('');
    return new Document(
      'text/plain',
      `User-agent: *\n${rules}\nSitemap: ${this.config.absolute(sitemapPath())}\n`,
    );
  }
}
