import fs from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from '../../fixtures/temporary-folder';

export type Settings = Readonly<Record<string, unknown>>;

/** An editor that fetches nothing and opens nothing by itself. */
const QUIET: Settings = {
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': 'off',
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'git.enabled': false,
  'js/ts.tsserver.automaticTypeAcquisition.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.banner': 'never',
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'update.mode': 'none',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.settings.enableNaturalLanguageSearch': false,
  'workbench.startupEditor': 'none',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

/** Makes a home folder for one run of an editor, and gives the arguments that select its profile. */
export function createProfile(settings: Settings = {}): { home: string; args: string[] } {
  const home = temporaryFolder();
  fs.mkdirSync(path.join(home, 'data/User'), { recursive: true });
  fs.writeFileSync(path.join(home, 'data/User/settings.json'), JSON.stringify({ ...QUIET, ...settings }));
  return {
    home,
    args: ['--user-data-dir', path.join(home, 'data'), '--extensions-dir', path.join(home, 'extensions')],
  };
}
