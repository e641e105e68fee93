/** A file that cannot be used. The message gives the cause and reads on from the file's name and a colon. */
export class InputError extends Error {}
