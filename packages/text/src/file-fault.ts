const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EEXIST: 'it is a file',
  ENOTDIR: 'part of that path is a file',
  ELOOP: 'its links lead in a circle',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EFBIG: 'the file would pass the size that `ulimit -f` allows',
  EDQUOT: 'the disk quota is used up',
};

/** Why a file operation failed, in words. */
export function fileFault(error: unknown): string {
  const { code = '', message } = error as Error & { code?: string };
  return REASONS[code] ?? message;
}
