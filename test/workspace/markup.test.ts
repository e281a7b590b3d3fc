import { describe, expect, it } from 'vitest';
import { parseProperties } from '../../src/languages/markup/properties';
import { attributeOf, descendantsOf, parseXml, textAt } from '../../src/languages/markup/xml';
import { parseYaml, type YamlNode } from '../../src/languages/markup/yaml';
import type { Span } from '../../src/model/span';

const cut = (source: string, span: Span | undefined) => span && source.slice(span.start, span.end);

/** The value at the end of a path of keys. */
function valueAt(node: YamlNode | undefined, ...path: string[]): YamlNode | undefined {
  let found = node;
  for (const name of path)
    found = found?.kind === 'map' ? found.entries.findLast(({ key }) => key.value === name)?.value : undefined;
  return found;
}

describe('XML', () => {
  it.each(['\n', '\r\n'])('places elements, attributes and text with %j line ends', (eol) => {
    const source = [
      '<?xml version="1.0"?>',
      '<beans xmlns="urn:b" xmlns:p="urn:p"><!-- 😀 -->',
      '<bean',
      ` id = 'a"b' p:size="3"/>`,
      '<value><!-- c --> ten &lt; ',
      '</value><raw><![CDATA[a<b]]></raw></beans>',
    ].join(eol);
    const { root, problem } = parseXml('a.xml', source);
    const [beans, bean, value, raw] = descendantsOf(root);
    expect(problem).toBeUndefined();
    expect([beans!.namespace, beans!.attributes]).toEqual(['urn:b', []]);
    expect(cut(source, bean!.span)).toBe(`<bean${eol} id = 'a"b' p:size="3"/>`);
    expect(cut(source, attributeOf(bean!, 'id')?.span)).toBe('a"b');
    expect(cut(source, attributeOf(bean!, 'size', 'urn:p')?.nameSpan)).toBe('p:size');
    expect([value!.text.value, cut(source, value!.text.span), cut(source, value!.tagSpan)]).toEqual([
      'ten <',
      'ten &lt;',
      '<value>',
    ]);
    expect([raw!.text.value, cut(source, raw!.text.span)]).toEqual(['a<b', 'a<b']);
  });

  it('keeps what comes before an error', () => {
    const { root, problem } = parseXml('a.xml', '<a><b>one</b><c x=');
    expect([textAt(root, 'b'), problem?.reason]).toEqual(['one', 'unclosed tag']);
  });

  it('expands plain entities, and neither nested nor external ones', () => {
    const doctype = '<!DOCTYPE a [<!ENTITY v "1.2"><!ENTITY two "&v;&v;"><!ENTITY other SYSTEM "other.txt">]>';
    const { root, problem } = parseXml('a.xml', `${doctype}<a>&v; &two; &other;</a>`);
    expect([root?.text.value, problem?.reason]).toEqual(['1.2 &two; &other;', 'undefined entity']);
  });

  it('stops at its limits', () => {
    expect(parseXml('a.xml', '<a>'.repeat(50_000)).problem?.reason).toMatch(/nested more than 500/);
    const repeated = `<!DOCTYPE a [<!ENTITY v "${'x'.repeat(10_000)}">]><a>${'&v;'.repeat(100_000)}</a>`;
    expect(parseXml('a.xml', repeated).problem?.reason).toMatch(/entities expand/);
  });
});

describe('YAML', () => {
  it('reads documents, aliases and merges, with every scalar as text', () => {
    const source = 'base: &base { port: 010, host: "a" }\nweb:\n  <<: *base\n  port: 2\n---\n- on\n-\n';
    const {
      documents: [first, second],
      problem,
    } = parseYaml('a.yaml', source);
    expect(problem).toBeUndefined();
    expect([valueAt(first, 'base', 'port'), valueAt(first, 'web', 'port')]).toMatchObject([
      { value: '010' },
      { value: '2' },
    ]);
    expect(cut(source, valueAt(first, 'web', 'host')?.span)).toBe('a');
    expect(second).toMatchObject({ items: [{ value: 'on' }, { value: '' }] });
  });

  it('reads what SnakeYAML and filtering builds accept, at the right places', () => {
    const text = 'a:\n  list: [\n  x, y\n  ]\n  text: "one\ntwo"#note\n  version: @version@\n  last: z\n';
    const { documents, problem } = parseYaml('a.yaml', text);
    expect(problem).toBeUndefined();
    expect(valueAt(documents[0], 'a', 'text')).toMatchObject({ value: 'one two' });
    expect(valueAt(documents[0], 'a', 'last')?.span).toMatchObject({ start: text.indexOf('z'), end: text.length - 1 });
  });

  it('keeps the values around an error', () => {
    const { documents, problem } = parseYaml('a.yaml', 'a: 1\nb: @version\nc: 3\n');
    expect(valueAt(documents[0], 'c')).toMatchObject({ value: '3' });
    expect(problem?.span.start).toBe(8);
  });

  it('stops at its limits', () => {
    const levels = Array.from(
      { length: 30 },
      (_, level) => `l${level + 1}: &l${level + 1} [*l${level}, *l${level}, *l${level}]`,
    );
    expect(parseYaml('a.yaml', ['l0: &l0 x', ...levels].join('\n')).problem?.reason).toMatch(/aliases expand/);
    expect(parseYaml('a.yaml', 'a: &a [*a]').problem?.reason).toMatch(/not defined before/);
    expect(parseYaml('a.yaml', '['.repeat(300) + ']'.repeat(300)).problem?.reason).toMatch(/nested more than 200/);
  });
});

describe('properties', () => {
  it('follows java.util.Properties', () => {
    const source = '# no \\\r\n a.b = one\r\n! no\nc:two,\\\r\n   three\nd\\ e caf\\u00e9\\t\nbare\nlast=\\';
    const entries = parseProperties('a.properties', source);
    expect(entries.map(({ key, value }) => [key, value])).toEqual([
      ['a.b', 'one'],
      ['c', 'two,three'],
      ['d e', 'café\t'],
      ['bare', ''],
      ['last', ''],
    ]);
    expect([cut(source, entries[0]?.keySpan), cut(source, entries[0]?.valueSpan)]).toEqual(['a.b', 'one']);
  });
});
