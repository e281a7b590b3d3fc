import { analyzeFiles, fixesOf } from './analyze';
import { applyEdits } from './apply-edits';
import { loadCases } from './case-file';

/** For each fault of a case, by its key: the fixes in the order offered, with the lines that each writes. */
export async function fixesInCase(name: string) {
  const { files } = loadCases(name).find((one) => one.name === name)!;
  return fixesIn(files);
}

export async function fixesIn(files: Record<string, string>) {
  const offers: Record<string, { title: string; isPreferred: boolean; lines: string[] }[]> = {};
  for (const finding of (await analyzeFiles(files)).findings) {
    offers[finding.key ?? finding.code] = (await fixesOf(finding)).map(({ title, isPreferred, edits }) => ({
      title,
      isPreferred,
      lines: Object.entries(applyEdits(files, edits)).flatMap(([file, text]) => {
        const old = files[file]!.split('\n');
        return newLines(old, text);
      }),
    }));
  }
  return offers;
}

function newLines(old: string[], text: string) {
  const lines: string[] = [];
  for (const line of text.split('\n')) {
    const at = old.indexOf(line);
    if (at >= 0) old.splice(at, 1);
    else if (line.trim()) lines.push(line.trim());
  }
  return lines;
}
