import { Injectable } from '@nestjs/common';
import { Checks, type Finding } from '../../framework';
import { wrongCounters } from '../../framework/doctor';
import { DERIVED, Tally } from './topics/tally.service';
import { TopicContent } from './topics/topic.content';

@Injectable()
export class ForumDoctor {
  constructor(
    private readonly tally: Tally,
    private readonly topics: TopicContent,
  ) {}

  @Checks('counters')
  topicsMatchTheirMessages(): Promise<Finding[]> {
    return wrongCounters(this.topics.items, DERIVED, (ids) => this.tally.recount(ids));
  }
}
