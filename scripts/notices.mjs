import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import LicensePlugin from 'webpack-license-plugin';

const RULE = '-'.repeat(80);

function notice({ name, version, license, repository, licenseText, noticeText }) {
  return [`${name} ${version} (${license})`, repository, '', licenseText, noticeText]
    .filter((part) => typeof part === 'string')
    .join('\n');
}

/**
 * Writes dist/notices/<bundle>.txt, with the licence of every package in the bundle.
 * `unseen` names the packages whose files are shipped although no import leads to them.
 */
export function noticesPlugin(bundle, unseen) {
  return new LicensePlugin({
    outputFilename: `notices/${bundle}.json`,
    includeNoticeText: true,
    includePackages: () =>
      unseen.map((name) => fs.realpathSync(fileURLToPath(new URL(`../node_modules/${name}`, import.meta.url)))),
    additionalFiles: { [`notices/${bundle}.txt`]: (packages) => packages.map(notice).join(`\n\n${RULE}\n\n`) },
  });
}
