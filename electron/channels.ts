/** Every channel between the page and the main process. */
export const CHANNELS = { request: 'request', message: 'message', dropped: 'dropped' } as const;
