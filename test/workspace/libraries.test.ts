import { zipSync } from 'fflate';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createLibraryClasses } from '../../src/languages/jvm/libraries';
import type {
  AnnotationSyntax,
  ClassSyntax,
  ElementSyntax,
  MethodSyntax,
  TypeSyntax,
} from '../../src/languages/jvm/syntax/declarations';
import { MAX_FILE_SIZE } from '../../src/workspace/file-store';
import { dependencies, dependency, downloaded, pom, workspaceOf } from './support';

const FOLDER = 'test/workspace/compiled/shop';
const CLASSES = Object.fromEntries(
  fs
    .readdirSync(FOLDER)
    .filter((name) => name.endsWith('.class'))
    .map((name) => [`shop/${name}`, fs.readFileSync(`${FOLDER}/${name}`)]),
);
const JAR = zipSync(CLASSES);

function librariesWith(jars: Record<string, Uint8Array | undefined>, ending = '.jar') {
  const workspace = workspaceOf({
    'pom.xml': pom('g:app', dependencies(...Object.keys(jars).map((name) => dependency(`x:${name}:1`)))),
    ...Object.fromEntries(
      Object.entries(jars).flatMap(([name, bytes]) => (bytes ? [[downloaded(`x:${name}:1`, ending), bytes]] : [])),
    ),
  });
  const libraries = createLibraryClasses(workspace);
  const sourceSet = workspace.sourceSetOf('src/main/java/A.java');
  const compiled = (...names: string[]) =>
    (libraries.find(sourceSet, 'shop', names) as { syntax: ClassSyntax } | undefined)?.syntax;
  return { libraries, sourceSet, compiled };
}

function type(syntax: TypeSyntax): string {
  if (syntax.kind === 'array') return `${type(syntax.element)}[]`;
  if (syntax.kind === 'wildcard')
    return syntax.bound ? `? ${syntax.isSuper ? 'super' : 'extends'} ${type(syntax.bound)}` : '?';
  return syntax.args.length > 0 ? `${syntax.name}<${syntax.args.map(type).join(', ')}>` : syntax.name;
}

function element(syntax: ElementSyntax): unknown {
  if (syntax.kind === 'annotation') return annotation(syntax.annotation);
  if (syntax.kind === 'array') return syntax.items.map(element);
  if (syntax.kind === 'class') return type(syntax.type);
  if (syntax.kind === 'enum') return `${syntax.type}.${syntax.name}`;
  return syntax.expression.kind === 'constant' ? syntax.expression.value : undefined;
}

const annotation = ({ name, elements }: AnnotationSyntax) => [
  name,
  Object.fromEntries([...elements].map(([key, value]) => [key, element(value)])),
];
const parameters = (method: MethodSyntax) =>
  method.parameters.map((parameter) =>
    [...parameter.annotations.map(({ name }) => `@${name}`), type(parameter.type), parameter.name].join(' '),
  );

describe('class files', () => {
  const { libraries, sourceSet, compiled } = librariesWith({ shop: JAR });
  const store = () => compiled('Store')!;

  it('gives generic supertypes', () => {
    expect([store().kind, store().name, store().modifiers]).toEqual(['class', 'Store', ['public', 'abstract']]);
    expect([store().superclass!, ...store().interfaces, ...store().typeParameters[0]!.bounds].map(type)).toEqual([
      'java.util.ArrayList<T>',
      'java.util.function.Supplier<java.util.List<? super T>>',
      'java.lang.Comparable<T>',
    ]);
  });

  it('gives constants', () => {
    expect(store().fields.map(({ name, constant }) => [name, constant])).toEqual([
      ['NAME', 'store'],
      ['SIZE', 2 ** 40],
      ['OPEN', true],
      ['GRADE', 'A'],
    ]);
  });

  it('gives annotations with their values and defaults', () => {
    const retention = (policy: string) => [
      'java.lang.annotation.Retention',
      { value: `java.lang.annotation.RetentionPolicy.${policy}` },
    ];
    expect(store().annotations.map(annotation)).toEqual([
      [
        'shop.Store.Tag',
        { value: 'größe 😀', types: ['java.util.Map.Entry', 'int[]'], retention: retention('CLASS'), on: true },
      ],
    ]);
    expect(compiled('Store', 'Tag')!.methods.map(({ defaultValue }) => element(defaultValue!))).toEqual([
      '',
      [],
      retention('RUNTIME'),
      false,
    ]);
  });

  it('gives parameters with their names and annotations', () => {
    expect(parameters(store().constructors[0]!)).toEqual([
      'long id',
      '@shop.Store.Tag @shop.Store.Quiet java.lang.String owner',
      'java.util.Map<java.lang.String, ? extends T>[] shelves',
    ]);
    expect(store().constructors[0]!.parameters.map(({ isVariadic }) => isVariadic)).toEqual([false, false, true]);
  });

  it('leaves out what the compiler added', () => {
    expect(store().methods.map(({ name, returnType }) => `${type(returnType!)} ${name}`)).toEqual([
      'java.util.List<? super T> get',
      'K[] find',
    ]);
    expect(parameters(compiled('Store', 'Till')!.constructors[0]!)).toEqual([
      '@shop.Store.Tag java.util.List<T> coins',
    ]);
    expect(parameters(compiled('Store', 'Size')!.constructors[0]!)).toEqual(['int width']);
  });

  it('tells the kinds of nested classes', () => {
    expect(['Tag', 'Size', 'Item', 'Absent'].map((name) => compiled('Store', name)?.kind)).toEqual([
      'annotation',
      'enum',
      'record',
      undefined,
    ]);
    expect(compiled('Store', 'Item')).toMatchObject({
      modifiers: ['static', 'final'],
      recordComponents: [{ name: 'label' }],
    });
  });

  it('lists the classes that a class names, in signatures and anonymous classes too', () => {
    expect(libraries.referencesOf(sourceSet, 'shop', ['Store'])).toEqual(
      expect.arrayContaining(['java.util.UUID', 'java.util.BitSet', 'java.util.Map.Entry']),
    );
    expect(libraries.referencesOf(sourceSet, 'shop', ['Absent'])).toBeUndefined();
  });
});

describe('jars', () => {
  it('lists packages, classes, resources and absent libraries', () => {
    const other = zipSync(
      { 'shop/back/Office.class': new Uint8Array(), 'META-INF/services/a.B': Buffer.from('a.C') },
      { level: 0 },
    );
    const { libraries, sourceSet } = librariesWith({ shop: JAR, other, gone: undefined });
    expect([libraries.classNames(sourceSet, 'shop'), libraries.packagesUnder(sourceSet, 'shop')]).toEqual([
      ['Store'],
      ['shop', 'shop.back'],
    ]);
    expect(libraries.resources(sourceSet, 'META-INF/services/a.B')).toEqual([
      { library: { name: 'x:other', version: '1' }, text: 'a.C' },
    ]);
    expect([libraries.absent(sourceSet), libraries.noticesFor([sourceSet])]).toEqual([
      [{ name: 'x:gone', version: '1' }],
      [],
    ]);
  });

  it('reads a source jar', () => {
    const { libraries, sourceSet } = librariesWith(
      { shop: zipSync({ 'shop/Store.java': Buffer.from('class Store {}') }) },
      '-sources.jar',
    );
    expect(libraries.find(sourceSet, 'shop', ['Store', 'Till'])).toMatchObject({ source: 'class Store {}' });
  });

  it('reads a jar behind a launch script', () => {
    expect(librariesWith({ shop: Buffer.concat([Buffer.from('#!/bin/sh\n'), JAR]) }).compiled('Store')?.name).toBe(
      'Store',
    );
  });

  it.each([
    ['empty', new Uint8Array(), /^bad-1.jar is not analyzed: it is not a zip file/],
    ['cut off', JAR.subarray(0, 500), /^bad-1.jar is not analyzed: .*cut off/],
    ['without its start', JAR.subarray(500), /^bad-1.jar is not analyzed: its directory lies outside/],
    [
      'with half a class',
      zipSync({ 'shop/Store.class': CLASSES['shop/Store.class']!.subarray(0, 300) }),
      /^shop\/Store.class in bad-1.jar .*cut off/,
    ],
    ['with a huge class', zipSync({ 'shop/Store.class': new Uint8Array(MAX_FILE_SIZE + 1) }), /too large/],
  ])('tells of a jar that is %s, and reads the next', (_, bad, message) => {
    const { libraries, sourceSet, compiled } = librariesWith({ bad, shop: JAR });
    expect(compiled('Store')?.name).toBe('Store');
    expect(libraries.noticesFor([sourceSet])).toMatchObject([
      { code: 'not-analyzed', message: expect.stringMatching(message), span: { file: 'pom.xml' } },
    ]);
  });

  it('gives a class or a notice whichever byte of the class is damaged', () => {
    const intact = CLASSES['shop/Store$Till.class']!;
    for (let at = 0; at < intact.length; at++) {
      const damaged = Uint8Array.from(intact, (byte, index) => (index === at ? byte ^ 0xff : byte));
      const { libraries, sourceSet, compiled } = librariesWith({
        shop: zipSync({ 'shop/Till.class': damaged }, { level: 0 }),
      });
      expect(compiled('Till') === undefined).toBe(libraries.noticesFor([sourceSet]).length === 1);
    }
  });
});
