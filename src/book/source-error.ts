/** The main file cannot be read at all, so there is no document to report on. */
export class SourceError extends Error {}
