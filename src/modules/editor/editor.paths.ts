export const previewPath = (): string => '/editor/preview';
export const autosavePath = (): string => '/editor/autosave';
export const autosavesPath = (): string => '/editor/autosaves';
export const discardAutosavePath = (): string => '/editor/autosave/delete';
