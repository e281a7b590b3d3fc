import Ajv from 'ajv';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import schema from '../../schemas/di-graph.schema.json';
import { FINDING_CODES } from '../../src/model/finding';
import { noticesOf, workspaceOf } from './support';

const configured = (text: string) => workspaceOf({ 'di-graph.json': text });
const fitsSchema = (text: string) => new Ajv({ strict: false }).validate(schema, JSON.parse(text));

describe('di-graph.json', () => {
  it('has defaults', () => {
    expect(workspaceOf({}).configuration).toEqual({
      exclude: [],
      entryPoints: [],
      provided: [],
      profiles: undefined,
      severity: {},
      forbid: [],
      forbidModuleCycles: false,
    });
  });

  it('takes the example in the manual, as the schema does', () => {
    const example = /```json\s([^`]+)```/.exec(fs.readFileSync('docs/configuration.md', 'utf8'))![1]!;
    const { configuration, notices } = configured(example);
    expect({ ...configuration, entryPoints: configuration.entryPoints.map(({ name }) => name) }).toMatchObject(
      JSON.parse(example),
    );
    expect([notices(), fitsSchema(example)]).toEqual([[], true]);
  });

  it('allows comments and trailing commas', () => {
    const { configuration, notices } = configured('{ // why\n "profiles": ["dev",], }');
    expect([configuration.profiles, notices()]).toEqual([['dev'], []]);
  });

  it.each([
    ['"exlude": []', '"exlude" is not a setting'],
    ['"exclude": "legacy"', '"exclude" must be a list of strings'],
    ['"exclude": ["!kept"]', 'cannot start with "!"'],
    ['"entryPoints": [3]', 'must be a string'],
    ['"profiles": [" "]', 'not empty'],
    ['"severity": []', '"severity" must be an object'],
    ['"severity": { "missing": "off" }', '"missing" is not a diagnostic code'],
    ['"severity": { "missing-binding": "fatal" }', 'must be one of'],
    ['"forbid": {}', '"forbid" must be a list'],
    ['"forbid": ["src"]', 'must be an object'],
    ['"forbid": [{ "from": "a" }]', 'it has no "to"'],
    ['"forbid": [{ "from": "a", "to": [] }]', '"to" must be a glob'],
    ['"forbid": [{ "from": "!a", "to": "b" }]', 'cannot start with "!"'],
    ['"forbid": [{ "from": "a", "to": "b", "why": "" }]', '"why" is no part of a rule'],
    ['"forbid": [{ "from": "a", "to": "b", "because": 1 }]', '"because" must be a string'],
    ['"forbid": [{ "from": "a", "to": "b", "except": "c" }]', '"except" must be a list'],
    ['"forbid": [{ "from": "a", "to": "b", "except": [{}] }]', 'allows nothing'],
    ['"forbidModuleCycles": "yes"', 'must be true or false'],
  ])('reports %s at its line, and keeps the rest', (mistake, message) => {
    const text = `{\r\n"provided": ["Clock"],\r\n${mistake}\r\n}`;
    const workspace = configured(text);
    expect(noticesOf(workspace)).toEqual([expect.stringMatching(new RegExp(`^di-graph.json:3 .*${message}`))]);
    expect([workspace.configuration.provided, fitsSchema(text)]).toEqual([['Clock'], false]);
  });

  it('reports only the first syntax error', () => {
    expect(noticesOf(configured('{\n"provided": ["A"]\n"profiles": ['))).toEqual([
      'di-graph.json:3 di-graph.json is not valid JSON: comma expected.',
    ]);
  });

  it('survives endless nesting', () => {
    expect(noticesOf(configured('['.repeat(200_000)))).toEqual([
      'di-graph.json:1 di-graph.json is nested too deeply to read.',
    ]);
  });

  it('has every diagnostic code in its schema', () => {
    expect(Object.keys(schema.properties.severity.properties).sort()).toEqual([...FINDING_CODES].sort());
  });
});
