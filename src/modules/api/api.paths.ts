export const apiPath = (...segments: (string | number)[]): string => ['/api/v1', ...segments].join('/');
export const apiDocsPath = (): string => '/api/docs';
export const openApiPath = (): string => apiPath('openapi.json');
export const tokensPath = (): string => '/account/tokens';
export const revokeTokenPath = ({ id }: { id: number }): string => `/account/tokens/${id}/delete`;
