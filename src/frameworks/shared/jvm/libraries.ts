const inPackage = (packageName: string, names: string): string[] =>
  names.split(' ').map((name) => `${packageName}.${name}`);

const JUPITER = 'org.junit.jupiter.api';
const TESTNG = 'org.testng.annotations';

/** What JUnit 3 to 5, TestNG and AssertJ make of a test's code. */
export const TEST_LIBRARIES = {
  /** Annotations that make a method a test. */
  tests: [
    'org.junit.Test',
    'org.junit.experimental.theories.Theory',
    'org.junit.jupiter.params.ParameterizedTest',
    ...inPackage(JUPITER, 'Test RepeatedTest TestFactory TestTemplate'),
    `${TESTNG}.Test`,
  ],
  /** On a class, it makes a test of each public method. Its attribute `enabled` switches tests off. */
  testNgTest: `${TESTNG}.Test`,
  /** JUnit 3 runs the methods of its subclasses whose names begin with `test`. */
  testCase: 'junit.framework.TestCase',
  /** Annotations that have a method run before tests. */
  setUps: [
    ...inPackage('org.junit', 'Before BeforeClass'),
    ...inPackage(JUPITER, 'BeforeEach BeforeAll'),
    ...inPackage(TESTNG, 'BeforeMethod BeforeClass BeforeTest BeforeGroups BeforeSuite'),
  ],
  /** Annotations that switch off a test or a class of tests. */
  switchesOff: ['org.junit.Ignore', `${JUPITER}.Disabled`, `${TESTNG}.Ignore`],
  /** Attributes of `@Test` that name what the test must throw. */
  expectingAttributes: ['expected', 'expectedExceptions'],
  /** After one of these calls on JUnit 4's rule, the rest of the test must throw. */
  expectingRule: { type: 'org.junit.rules.ExpectedException', methods: ['expect', 'expectMessage', 'expectCause'] },
  /** Assertions that run a callback and catch what it throws. */
  catchingAssertions:
    /^((assert|expect|should)Throws?\w*|assertFails\w*|(assertThat|then|is)ThrownBy|catch(Throwable|\w*Exception)(OfType)?)$/,
  /** AssertJ's assertions on a callback, where the next call says whether it must throw. */
  openAssertions: {
    starts: ['assertThatCode', 'thenCode'],
    descriptions: ['as', 'describedAs', 'withFailMessage', 'overridingErrorMessage'],
    success: 'doesNotThrowAnyException',
  },
};
