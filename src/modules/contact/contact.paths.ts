type Item = { id: number };

export const contactFormPath = (): string => '/contact';

export const contactInboxPath = (): string => '/admin/contact';
export const contactMessagePath = ({ id }: Item): string => `/admin/contact/${id}`;
export const handleContactMessagePath = ({ id }: Item): string => `/admin/contact/${id}/handled`;
export const reopenContactMessagePath = ({ id }: Item): string => `/admin/contact/${id}/handled/delete`;
export const deleteContactMessagePath = ({ id }: Item): string => `/admin/contact/${id}/delete`;

/** Encoded, since an address may hold `?` and `&`, which would add headers to the answer. */
export const answerContactMessagePath = ({ email }: { email: string }): string =>
  `mailto:${email.split('@').map(encodeURIComponent).join('@')}`;
