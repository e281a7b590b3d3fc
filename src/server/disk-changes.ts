import { FileChangeType } from 'vscode-languageserver';
import { WATCHED_EXTENSIONS } from './protocol';

const HIDDEN_FOLDER = /(^|\/)\.[^/.][^/]*\//;
const PACKAGES = /^(.*?\bnode_modules)\//;
const SERVICE_LIST = /(^|\/)META-INF\/services\//;
const BY_PRODUCT = /\.(class|map|css|log|lock|tmp|swp|tsbuildinfo|png|jpg|svg|md)$|~$/;

/** The path to read again after an event on the disk; undefined for the many events that builds and Git cause. */
export function pathToReread(file: string, type: FileChangeType): string | undefined {
  if (HIDDEN_FOLDER.test(file)) return undefined;
  const packages = PACKAGES.exec(file)?.[1];
  if (packages) return packages;
  const extension = file.slice(file.lastIndexOf('.') + 1);
  if (WATCHED_EXTENSIONS.includes(extension) || extension === 'jar' || SERVICE_LIST.test(file)) return file;
  // A folder that comes or goes may be the only event for everything in it, and its name can be anything.
  return type !== FileChangeType.Changed && !BY_PRODUCT.test(file) ? file : undefined;
}
