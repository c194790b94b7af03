type Item = { id: number };

export const pagesPath = (): string => '/pages';
export const pagePath = ({ slug }: { slug: string }): string => `/pages/${encodeURIComponent(slug)}`;
export const editPagePath = ({ id }: Item): string => `/pages/${id}/edit`;
export const deletePagePath = ({ id }: Item): string => `/pages/${id}/delete`;
export const restorePagePath = ({ id }: Item): string => `/pages/${id}/restore`;

export const managePagesPath = (): string => '/admin/pages';
export const newPagePath = (): string => '/admin/pages/new';
