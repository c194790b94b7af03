type Versioned = { version: string };

export const appearancePath = (): string => '/admin/appearance';
export const changeLogoPath = (): string => '/admin/appearance/logo';
export const removeLogoPath = (): string => '/admin/appearance/logo/delete';
export const changeAccentPath = (): string => '/admin/appearance/accent';
export const resetAccentPath = (): string => '/admin/appearance/accent/delete';

export const siteLogoPath = ({ version }: Versioned): string => `/appearance/${version}/logo.webp`;
export const siteIconPath = ({ version }: Versioned): string => `/appearance/${version}/icon.png`;
export const accentStylesPath = ({ version }: Versioned): string => `/appearance/${version}/accent.css`;
