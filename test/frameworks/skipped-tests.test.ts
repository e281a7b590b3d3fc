import { describe, expect, test } from 'vitest';
import { analyzeFiles } from '../support/analyze';

const FRAMEWORKS = {
  angular: {
    dependencies: { '@angular/core': '19.2.0' },
    head: `import { InjectionToken } from '@angular/core';
      import { TestBed } from '@angular/core/testing';
      const URL = new InjectionToken('URL');`,
    fail: 'TestBed.inject(URL);',
  },
  nest: {
    dependencies: { '@nestjs/core': '10.4.0', '@nestjs/common': '10.4.0', '@nestjs/testing': '10.4.0' },
    head: `import { Inject, Injectable } from '@nestjs/common';
      import { Test } from '@nestjs/testing';
      class Clock {}
      @Injectable() class Api { constructor(@Inject(Clock) clock: Clock) {} }`,
    fail: 'Test.createTestingModule({ providers: [Api] }).compile();',
  },
};

describe.each(Object.entries(FRAMEWORKS))('%s', (_, { dependencies, head, fail }) => {
  async function warningsOf(tests: string) {
    const { findings } = await analyzeFiles({
      'package.json': JSON.stringify({ dependencies }),
      'src/api.spec.ts': `${head}\n${tests.replace('FAIL', fail)}`,
    });
    return findings.filter(({ code }) => code === 'missing-binding').map(({ severity }) => severity);
  }

  test.each([
    `it.skipIf(true)('a', () => { FAIL });`,
    `it.skipIf(process.env.CI)('a', () => { FAIL });`,
    `it.runIf(false).each([1])('a', () => { FAIL });`,
    `describe.skipIf(true)('a', () => { it('b', () => { FAIL }); });`,
    `it('a', { skip: process.env.CI }, () => { FAIL });`,
    `it('a', () => { pending('later'); FAIL });`,
    `it('a', function () { this.skip(); FAIL });`,
    `it('a', (context) => { context.skip(); FAIL });`,
    `it('a', ({ skip }) => { skip(); FAIL });`,
    `beforeEach(() => pending()); it('a', () => { FAIL });`,
    `before(function () { this.skip(); }); describe('a', () => { it('b', () => { FAIL }); });`,
  ])('is off: %s', async (tests) => {
    expect(await warningsOf(tests)).toEqual([]);
  });

  test.each([
    `it.skipIf(false)('a', () => { FAIL });`,
    `it.runIf(true)('a', () => { FAIL });`,
    `it('a', { skip: false }, () => { FAIL });`,
    `it('a', () => { FAIL pending(); });`,
    `it('a', ({ skip }) => { skip(false); FAIL });`,
    `describe('a', () => { beforeEach(() => pending()); it('b', () => {}); }); describe('c', () => it('d', () => { FAIL }));`,
  ])('is on: %s', async (tests) => {
    expect(await warningsOf(tests)).toEqual(['warning']);
  });
});
