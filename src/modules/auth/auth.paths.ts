import { withQuery } from '../../framework';

export const signInPath = (next?: string): string =>
  withQuery('/login', { next: next === '/' ? undefined : next });
export const signOutPath = (): string => '/logout';
export const setupPath = (token: string): string => withQuery('/setup', { token });
export const registerPath = (): string => '/register';
export const nameCheckPath = (): string => '/register/name';
export const registeredPath = (): string => '/register/done';
export const invitationPath = (token: string): string => withQuery('/invitation', { token });
export const confirmPath = (token: string): string => withQuery('/confirm', { token });
export const resendConfirmationPath = (): string => '/confirm/resend';
export const correctAddressPath = (): string => '/confirm/address';
export const forgotPasswordPath = (): string => '/password/forgot';
export const resetPasswordPath = (token: string): string => withQuery('/password/reset', { token });
export const confirmEmailPath = (token: string): string => withQuery('/email/confirm', { token });
export const takeBackEmailPath = (token: string): string => withQuery('/email/take-back', { token });
export const suspendedDeletionPath = (): string => '/suspended/delete';

export const accountPath = (): string => '/account';
export const editProfilePath = (): string => '/account/profile';
export const changePasswordPath = (): string => '/account/password';
export const changeEmailPath = (): string => '/account/email';
export const devicesPath = (): string => '/account/devices';
export const signOutDevicePath = ({ id }: { id: number }): string => `/account/devices/${id}/delete`;
export const signOutOtherDevicesPath = (): string => '/account/devices/others/delete';
export const deleteAccountPath = (): string => '/account/delete';

export const invitationsPath = (): string => '/admin/invitations';
export const withdrawInvitationPath = ({ id }: { id: number }): string => `/admin/invitations/${id}/delete`;
export const confirmMemberPath = ({ id }: { id: number }): string => `/admin/members/${id}/confirmation`;
export const signOutMemberPath = ({ id }: { id: number }): string => `/admin/members/${id}/devices/delete`;

export const membersPath = (): string => '/members';
export const memberPath = ({ username }: { username: string }): string =>
  `/members/${encodeURIComponent(username)}`;
export const languagePath = (): string => '/language';

/** Here, since every layout links to it, also on a site whose own module serves it. */
export const homePath = (): string => '/';
