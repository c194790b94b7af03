export { type Activity, ActivitySource } from './activity/activity-source';
export { Blocks } from './blocks';
export { areBlocked, areFriends, friendIdsOf } from './conditions';
export { FriendRequests } from './friend-requests';
export { Friends } from './friends';
export { FriendshipBegan, FriendshipEnded, MemberBlocked } from './friends.events';
export { FriendsModule } from './friends.module';
export { Pairs } from './pairs';
