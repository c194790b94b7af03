import type { Viewer } from '../../../framework';
import type { SettingsReader } from '../../../framework/settings';
import { isStaff } from '../auth.policy';
import { TwoFactorSettings } from './two-factor.settings';

export function needsSecondFactor(viewer: Viewer, settings: SettingsReader): boolean {
  return isStaff(viewer) && settings.of(TwoFactorSettings).isRequiredOfStaff;
}

/** Admins remove their own factors as any member does, where the last one is protected. */
export function canResetTwoFactor(viewer: Viewer, member: { id: number }): boolean {
  return viewer.role === 'admin' && viewer.id !== member.id;
}
