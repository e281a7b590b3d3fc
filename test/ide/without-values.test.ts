import { expect, test } from 'vitest';
import { withoutValues } from '../../src/ide/without-values';

test.each([
  ['A.java', 'bindConstant().annotatedWith(Pin.class).to("V")'],
  ['A.java', 'toInstance("a\\"V")'],
  ['A.java', 'toInstance("""\n"V"\n""")'],
  ['A.java', 'to(V)'],
  ['A.java', 'to(0xVL) // V'],
  ['A.java', '@Config("${pin:V}") /* V */ int pin'],
  ['a.ts', "{ provide: 'PIN', value: 'V"],
  ['a.ts', '{ value: `a${`V`}V` }'],
  ['a.ts', '{ value: /aV/ }'],
  ['a.xml', '<property name="pin" value="a>V"/>'],
  ['a.xml', "<bean id='db' p:pin='V'><value>V</value><!-- <V> --><![CDATA[<V>]]></bean>"],
  ['a.xml', 'value="V"'],
  ['a.xml', 'aV'],
  ['application.yml', 'pin: V'],
])('in %s, %j is the same for any value', (file, text) => {
  const [one, other] = ['1234', '98765'].map((value) => withoutValues(text.replaceAll('V', value), file, 'PIN'));
  expect(one).toBe(other);
});

test.each([
  ['A.java', '@Named("pin") Base64 pin2'],
  ['a.ts', "@Inject('pin') private readonly pin: Map<string, Pin>"],
  ['a.xml', '<bean id="db" class="shop.Db" p:till-ref="till">'],
])('in %s, %j is all names', (file, text) => {
  expect(withoutValues(text, file, '@Named("pin") Base64')).toBe(text);
});
