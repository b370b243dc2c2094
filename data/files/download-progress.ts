/** Called with the number of a file's bytes that have arrived. */
export type OnDownload = (progress: { file: string; bytes: number; total?: number }) => void;
