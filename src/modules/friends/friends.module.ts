import { Global, Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { FriendActivity } from './activity/friend-activity.service';
import { WritingActivity } from './activity/writing-activity.service';
import { FriendsApiController } from './api/friends.controller';
import { BlockController } from './block.controller';
import { Blocks } from './blocks.service';
import { Block } from './entities/block.entity';
import { FriendRequest } from './entities/friend-request.entity';
import { FriendSettings } from './entities/friend-settings.entity';
import { Friendship } from './entities/friendship.entity';
import { FriendRequests } from './friend-requests.service';
import { FriendSettingsController } from './friend-settings.controller';
import { FriendsController } from './friends.controller';
import { FriendRequestKind } from './friends.kinds';
import { FriendsPanels } from './friends.panels';
import * as paths from './friends.paths';
import { Friends } from './friends.service';
import { FriendshipController } from './friendship.controller';
import { CreateFriends1797710000000 } from './migrations/1797710000000-create-friends';
import { Pairs } from './pairs.service';

@Global()
@Feature({
  name: 'friends',
  requires: ['api', 'auth', 'notifications'],
  entities: [Block, FriendRequest, FriendSettings, Friendship],
  migrations: [CreateFriends1797710000000],
  paths,
  menu: [
    { menu: 'user', label: 'Friends', path: paths.friendActivityPath(), order: 40, icon: 'users' },
    { menu: 'account', group: 'preferences', label: 'Friends', path: paths.friendSettingsPath(), order: 30 },
  ],
})
@Module({
  controllers: [
    BlockController,
    FriendsApiController,
    FriendsController,
    FriendSettingsController,
    FriendshipController,
  ],
  providers: [
    Blocks,
    FriendActivity,
    FriendRequestKind,
    FriendRequests,
    Friends,
    FriendsPanels,
    Pairs,
    WritingActivity,
  ],
  exports: [Blocks, Friends, Pairs],
})
export class FriendsModule {}
