type Run = { id: number };

export const importsPath = (): string => '/admin/imports';
export const newImportPath = (kind: string): string => `/admin/imports/${kind}/new`;
export const importPath = ({ id }: Run): string => `/admin/imports/${id}`;
export const startImportPath = ({ id }: Run): string => `/admin/imports/${id}/start`;
