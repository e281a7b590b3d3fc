import fs from 'node:fs';
import path from 'node:path';
import { QUICK_START, runTool } from './tools';

const RELEASE = /<(?:maven\.compiler\.(?:release|source)|java\.version)>(?:1\.)?(\d+)</;

/** 0 if the folder is no JDK's home. */
function releaseOf(home: string) {
  const file = path.join(home, 'release');
  if (
    !fs.existsSync(file) ||
    (!fs.existsSync(path.join(home, 'jmods')) && !fs.existsSync(path.join(home, 'lib/ct.sym')))
  )
    return 0;
  return Number(/^JAVA_VERSION="(\d+)/m.exec(fs.readFileSync(file, 'utf8'))?.[1] ?? 0);
}

/** Those that are installed beside the given one, and those that variables such as JAVA_HOME_25_X64 name. */
function jdksAround(home: string) {
  const inBundle = home.endsWith('/Contents/Home') ? 'Contents/Home' : '';
  const folder = path.resolve(home, inBundle ? '../../..' : '..');
  const named = Object.entries(process.env).flatMap(([name, value]) =>
    name.startsWith('JAVA_HOME') && value ? [value] : [],
  );
  return [...named, ...fs.readdirSync(folder).map((name) => path.join(folder, name, inBundle))]
    .map((candidate) => ({ home: candidate, release: releaseOf(candidate) }))
    .sort((a, b) => a.release - b.release);
}

/** Gives the home of the oldest JDK that can compile the release that a pom names; undefined if the one on the PATH can. */
export async function jdkFinder() {
  const { stderr } = await runTool('java', [...QUICK_START, '-XshowSettings:properties', '-version']);
  const usual = Number(/java\.specification\.version = (\d+)/.exec(stderr)?.[1]);
  const home = /java\.home = (.*)/.exec(stderr)![1]!.trim();
  return (pom: string) => {
    const wanted = Number(RELEASE.exec(pom)?.[1] ?? 0);
    if (wanted <= usual) return undefined;
    const found = jdksAround(home).find(({ release }) => release >= wanted);
    if (!found)
      throw new Error(`A case needs JDK ${wanted}. Install it beside ${home}, or set JAVA_HOME_${wanted} to it.`);
    return found.home;
  };
}
