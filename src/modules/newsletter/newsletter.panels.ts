import { Injectable } from '@nestjs/common';
import {
  BELOW_CONTENT,
  Fills,
  type Panel,
  panel,
  Settings,
  type ShownContent,
  type Viewer,
} from '../../framework';
import { HOME } from '../home';
import { POST } from './issues/public-posts.service';
import { NewsletterSettings } from './newsletter.settings';
import { SignUpBox } from './subscribers/sign-up-box.service';

@Injectable()
export class NewsletterPanels {
  constructor(
    private readonly settings: Settings,
    private readonly box: SignUpBox,
  ) {}

  @Fills(HOME, { order: 85 })
  onTheHomePage(viewer: Viewer): Panel {
    return panel('newsletter/box', this.box.for(viewer));
  }

  @Fills(BELOW_CONTENT, { order: 95 })
  belowAPost(viewer: Viewer, { type, id }: ShownContent): Panel | undefined {
    const isShown = type === POST && this.settings.of(NewsletterSettings).isBelowPosts;
    return isShown ? panel('newsletter/box', { ...this.box.for(viewer), post: { id } }) : undefined;
  }
}
