export { type Activity, ActivitySource } from './activity/activity-source';
export { Blocks } from './blocks.service';
export { areBlocked, areFriends, friendIdsOf } from './conditions';
export { FriendRequests } from './friend-requests.service';
export { FriendshipBegan, FriendshipEnded, MemberBlocked } from './friends.events';
export { FriendsModule } from './friends.module';
export { Friends } from './friends.service';
export { Pairs } from './pairs.service';
