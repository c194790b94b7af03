type Account = { id: number };

export const adminPath = (): string => '/admin';
export const settingsPath = (feature?: string): string =>
  `/admin/settings${feature && feature !== 'site' ? `/${feature}` : ''}`;
export const manageMembersPath = (): string => '/admin/members';
export const manageMemberPath = ({ id }: Account): string => `/admin/members/${id}`;
export const memberRolePath = ({ id }: Account): string => `/admin/members/${id}/role`;
export const memberAddressPath = ({ id }: Account): string => `/admin/members/${id}/email`;
export const deleteMemberPath = ({ id }: Account): string => `/admin/members/${id}/delete`;
export const modulesPath = (): string => '/admin/modules';
export const showFirstStepsPath = (): string => '/admin/first-steps';
export const hideFirstStepsPath = (): string => '/admin/first-steps/delete';
