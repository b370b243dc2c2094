/** Is told how many of a file's bytes have arrived. */
export type OnDownload = (progress: { file: string; bytes: number; total?: number }) => void;
