import { expect, test } from 'vitest';
import { FileChangeType } from 'vscode-languageserver';
import { pathToReread } from '../../src/server/disk-changes';
import { fileOf, uriOf } from '../../src/server/uris';

test.each([
  ['file:///home/shop', 'file:///home/shop/src/A.java', 'src/A.java'],
  ['file:///home/shop/', 'file:///home/shop/src/A.java', 'src/A.java'],
  ['file:///', 'file:///A.java', 'A.java'],
  ['file:///home/shop', 'file:///home/shop', ''],
  ['file:///home/shop', 'file:///home/shop-old/A.java', '../shop-old/A.java'],
  ['file:///home/shop', 'file:///home/Shop/A.java', '../Shop/A.java'],
  ['file:///my%20shop', 'file:///my%20shop/caf%C3%A9%20%231.ts', 'café #1.ts'],
  ['file:///C:/Shop', 'file:///c%3A/Shop/src/A.java', 'src/A.java'],
  ['file:///c%3A/shop', 'file:///C:/SHOP/Src/A.java', 'Src/A.java'],
  ['file:///c%3A/', 'file:///c%3A/A.java', 'A.java'],
  ['file:///c%3A/shop', 'file:///C:/lib/A.java', '../lib/A.java'],
  ['file:///c%3A/shop', 'file:///D:/lib/A.java', 'd:/lib/A.java'],
  ['file://server/share/shop', 'file://SERVER/share/shop/A.java', 'A.java'],
  ['file:///c%3A/shop', 'file://server/share/A.java', '//server/share/A.java'],
  ['file:///home/shop', 'git:/home/shop/A.java', undefined],
])('in %s, %s is the file %s', (root, uri, file) => {
  expect(fileOf(root, uri)).toBe(file);
});

test.each([
  ['file:///home/shop', 'src/café (1) #2.ts', 'file:///home/shop/src/caf%C3%A9%20%281%29%20%232.ts'],
  ['file:///home/shop', '../lib/A.java', 'file:///home/lib/A.java'],
  ['file:///home/shop', '/cache/A.java', 'file:///cache/A.java'],
  ['file:///C:/Shop', 'src/A.java', 'file:///c%3A/Shop/src/A.java'],
  ['file:///C:/Shop', 'D:/lib/A.java', 'file:///d%3A/lib/A.java'],
  ['file://server/share', 'A.java', 'file://server/share/A.java'],
])('in %s, the file %s is %s', (root, file, uri) => {
  expect(uriOf(root, file)).toBe(uri);
});

test.each<[string, FileChangeType, string | undefined]>([
  ['src/A.java', FileChangeType.Changed, 'src/A.java'],
  ['../pom.xml', FileChangeType.Changed, '../pom.xml'],
  ['app/.gitignore', FileChangeType.Changed, 'app/.gitignore'],
  [
    'src/META-INF/services/com.google.inject.Module',
    FileChangeType.Changed,
    'src/META-INF/services/com.google.inject.Module',
  ],
  ['bundles/org.shop.ui', FileChangeType.Deleted, 'bundles/org.shop.ui'],
  ['app/node_modules/a/node_modules/b/index.js', FileChangeType.Created, 'app/node_modules'],
  ['node_modules/.cache/a.json', FileChangeType.Created, undefined],
  ['.git/index', FileChangeType.Created, undefined],
  ['target/classes/A.class', FileChangeType.Deleted, undefined],
  ['notes.txt', FileChangeType.Changed, undefined],
])('an event on %s (type %d) rereads %s', (file, type, path) => {
  expect(pathToReread(file, type)).toBe(path);
});
