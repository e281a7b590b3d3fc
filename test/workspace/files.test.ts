import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createNodeFileSystem } from '../../src/node/file-system';
import { MAX_FILE_SIZE } from '../../src/workspace/file-store';
import { createWorkspace } from '../support/workspace';
import { createMemoryFileSystem } from '../support/memory-file-system';
import { noticesOf, workspaceOf } from './support';

const empty = (...files: string[]) => Object.fromEntries(files.map((file) => [file, '']));

describe('encodings', () => {
  const text = 'class Größe {\r\n\tString face = "😀";\r\n}\r\n';
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16LE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-16BE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('reads %s, and keeps its line ends', (_, bytes) => {
    expect(workspaceOf({ 'A.java': bytes }).text('A.java')).toBe(text);
  });

  it('reads Latin-1', () => {
    expect(workspaceOf({ 'A.java': Buffer.from('class Größe {}', 'latin1') }).text('A.java')).toBe('class Größe {}');
  });

  it('reads a build file in UTF-16', () => {
    const workspace = workspaceOf({
      'package.json': Buffer.from('\uFEFF{ "dependencies": { "inversify": "^6.2" } }', 'utf16le'),
    });
    expect(workspace.versionOf('a.ts', 'inversify')).toBe('6.2.0');
  });
});

describe('listing', () => {
  it('leaves out build output, but not generated sources or a package named like output', () => {
    const kept = ['src/main/java/build/A.java', 'src/main/java/target/B.java', 'target/generated-sources/apt/C.java'];
    const workspace = workspaceOf({
      ...empty(...kept, 'pom.xml', 'target/classes/D.java', 'node_modules/x/E.java', '.idea/F.java'),
      '.gitignore': 'target/\nbuild/',
    });
    expect(workspace.files('.java')).toEqual(kept);
  });

  it('follows nested ignore files and exclusions', () => {
    const workspace = workspaceOf({
      ...empty('a.gen.ts', 'app/b.gen.ts', 'app/legacy/c.ts', 'app/d.ts', 'docs/e.ts', 'app/docs/f.ts'),
      '.gitignore': '*.gen.ts',
      'app/.gitignore': '!b.gen.ts',
      'di-graph.json': '{ "exclude": ["legacy", "/docs"] }',
    });
    expect(workspace.files('.ts')).toEqual(['app/b.gen.ts', 'app/d.ts', 'app/docs/f.ts']);
  });

  it('reads no source file until its text is asked for', () => {
    const disk = createMemoryFileSystem(empty('A.java', 'B.java'));
    const opened: string[] = [];
    const workspace = createWorkspace({ ...disk, read: (file) => (opened.push(file), disk.read(file)) });
    workspace.files('.java').forEach((file) => workspace.sourceSetOf(file));
    workspace.text('B.java');
    workspace.text('B.java');
    expect(opened).toEqual(['B.java']);
  });

  it('asks the disk for a file only if a listed name could be the same there', () => {
    const disk = createMemoryFileSystem(empty('src/store.ts'));
    const asked: string[] = [];
    const workspace = createWorkspace({ ...disk, stat: (file) => (asked.push(file), disk.stat(file.toLowerCase())) });
    workspace.files('.ts');
    asked.length = 0;
    expect(['src/Store.ts', 'src/store.tsx', 'lib/store.ts'].map((file) => workspace.isFile(file))).toEqual([
      true,
      false,
      false,
    ]);
    expect(asked).toEqual(['src/Store.ts']);
  });

  it.skipIf(process.platform === 'win32')(
    'lists a file once despite links and loops, and follows a link out of the root',
    () => {
      const home = fs.mkdtempSync(path.join(os.tmpdir(), 'di graph '));
      onTestFinished(() => fs.rmSync(home, { recursive: true }));
      for (const file of ['root/src/A.java', 'shared/B.java']) {
        fs.mkdirSync(path.dirname(path.join(home, file)), { recursive: true });
        fs.writeFileSync(path.join(home, file), file);
      }
      const links = {
        alias: 'src',
        'src/loop': '..',
        up: '..',
        self: 'self',
        'Gone.java': 'nowhere',
        'Copy.java': 'src/A.java',
        lib: '../shared',
      };
      for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, path.join(home, 'root', link));
      const workspace = createWorkspace(createNodeFileSystem(path.join(home, 'root')));
      expect(workspace.files('.java')).toEqual(['lib/B.java', 'src/A.java']);
      expect(workspace.text('lib/B.java')).toBe('shared/B.java');
    },
  );
});

describe('files that cannot be given', () => {
  it('tells of an oversized file, and reads the others', () => {
    const workspace = workspaceOf({ 'Big.java': new Uint8Array(MAX_FILE_SIZE + 1), 'A.java': 'a' });
    expect([workspace.text('Big.java'), workspace.text('A.java')]).toEqual([undefined, 'a']);
    expect(noticesOf(workspace)).toEqual([
      'Big.java:1 Big.java is not analyzed: it has 5.0 MB, and the limit is 5 MB.',
    ]);
  });

  it('tells of an unreadable file until it can be read', () => {
    const disk = createMemoryFileSystem({ 'A.java': 'a' });
    let isLocked = true;
    const read = (file: string) => {
      if (isLocked) throw new Error('permission denied');
      return disk.read(file);
    };
    const workspace = createWorkspace({ ...disk, read });
    expect(workspace.text('A.java')).toBeUndefined();
    expect(noticesOf(workspace)).toEqual(['A.java:1 A.java is not analyzed: it cannot be read (permission denied).']);
    isLocked = false;
    workspace.changedOnDisk('A.java');
    expect([workspace.text('A.java'), workspace.notices()]).toEqual(['a', []]);
  });
});

describe('changes', () => {
  it('lays unsaved text over the disk, for new files too', () => {
    const workspace = workspaceOf({ 'a.ts': 'saved' });
    workspace.setUnsaved('a.ts', 'typed');
    workspace.setUnsaved('new/b.ts', '');
    expect([workspace.text('a.ts'), workspace.files('.ts')]).toEqual(['typed', ['a.ts', 'new/b.ts']]);
    workspace.setUnsaved('a.ts', undefined);
    workspace.setUnsaved('new/b.ts', undefined);
    expect([workspace.text('a.ts'), workspace.files('.ts')]).toEqual(['saved', ['a.ts']]);
  });

  it('sees a folder renamed on disk', () => {
    const disk = createMemoryFileSystem({ 'old/a.ts': 'a' });
    const workspace = createWorkspace(disk);
    expect([workspace.files('.ts'), workspace.text('old/a.ts')]).toEqual([['old/a.ts'], 'a']);
    disk.remove('old');
    disk.write('new/a.ts', 'a');
    ['old', 'new'].forEach((folder) => workspace.changedOnDisk(folder));
    expect([workspace.files('.ts'), workspace.text('old/a.ts')]).toEqual([['new/a.ts'], undefined]);
  });

  it('keeps lists and source sets across an edit of a source, and renews them with the build file', () => {
    const workspace = workspaceOf({ 'a.ts': '', 'package.json': '{ "name": "one" }' });
    const [files, sourceSet] = [workspace.files('.ts'), workspace.sourceSetOf('a.ts')];
    workspace.setUnsaved('a.ts', 'typed');
    expect(workspace.files('.ts')).toBe(files);
    expect(workspace.sourceSetOf('a.ts')).toBe(sourceSet);
    workspace.setUnsaved('package.json', '{ "name": "two" }');
    expect(workspace.sourceSetOf('a.ts').project.name).toBe('two');
  });
});
