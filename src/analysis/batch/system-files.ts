const SYSTEM_FILE = /^(\.|~\$|(thumbs\.db|ehthumbs(_vista)?\.db|desktop\.ini|icon\r)$)/i;

/** Hidden files, and those that Windows, macOS and Office leave in a folder. None is an input. */
export function isSystemFile(name: string): boolean {
  return SYSTEM_FILE.test(name);
}
