import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { Config } from '../../framework';
import { FinishesHtml } from '../../framework/markup';
import { tokensIn } from './addresses';
import { Image } from './entities/image.entity';
import { imagePath, imageSources } from './media.paths';

// In sanitised HTML every value is in double quotes and escaped, and no text has a `<`.
const IMAGE_TAG = /<img ([^>]*) \/>/g;
const ATTRIBUTE = /(\w+)="([^"]*)"/g;
const ALONE_WITH_TITLE = /<p>(<img [^>]*?) title="([^"]+)"([^>]* srcset="[^>]*>)<\/p>/g;

const READING_WIDTH = 704;

/** Gives uploaded images in a text their sizes. It works after the sanitiser, which lets nobody type a `srcset`. */
@Injectable()
export class ResponsiveImages {
  constructor(
    private readonly config: Config,
    @InjectRepository(Image) private readonly images: Repository<Image>,
  ) {}

  @FinishesHtml()
  async addSizes(html: string): Promise<string> {
    const tokens = tokensIn(html);
    if (tokens.length === 0) return html;
    const images = new Map(
      (await this.images.findBy({ token: In(tokens) })).map((image) => [image.token, image]),
    );
    return html
      .replace(IMAGE_TAG, (tag, typed: string) => {
        const attributes = Object.fromEntries(
          [...typed.matchAll(ATTRIBUTE)].map(([, name = '', value = '']) => [name, value]),
        );
        const image = images.get(this.tokenAt(attributes.src) ?? '');
        return image ? tagOf(image, attributes) : tag;
      })
      .replace(ALONE_WITH_TITLE, '<figure>$1$3<figcaption>$2</figcaption></figure>');
  }

  private tokenAt(address = ''): string | undefined {
    const isHere = /^\/(?!\/)/.test(address) || address.startsWith(`${this.config.baseUrl}/`);
    return isHere ? tokensIn(address)[0] : undefined;
  }
}

function tagOf(image: Image, typed: Record<string, string>): string {
  const width = /^[1-9]\d*$/.test(typed.width ?? '')
    ? Math.min(Number(typed.width), image.width)
    : image.width;
  const shownWidth = Math.min(width, READING_WIDTH);
  const attributes = {
    alt: '',
    ...typed,
    src: imagePath(image.token),
    srcset: imageSources(image.token, image.width),
    sizes: `(max-width: ${shownWidth}px) 100vw, ${shownWidth}px`,
    width,
    height: Math.ceil((image.height * width) / image.width),
  };
  return `<img${Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${value}"`)
    .join('')} />`;
}
