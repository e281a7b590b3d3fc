import type { Outlines } from './outlines';

const interfaces = (...headers: string[]): string[] =>
  headers.map((header) => `public interface ${header.includes('{') ? header : `${header} {}`}`);
const constructible = (...headers: string[]): string[] => headers.map((header) => `public class ${header} {}`);
const closed = (...headers: string[]): string[] =>
  headers.map((header) => `public final class ${header} { private ${header.split(/\W/)[0]}(int value) {} }`);
const abstracts = (...headers: string[]): string[] => headers.map((header) => `public abstract class ${header} {}`);
/** Classes with no constructor without parameters. */
const built = (...headers: string[]): string[] =>
  headers.map((header) => `public class ${header} { public ${header.split(/\W/)[0]}(Object value) {} }`);

function box(primitive: string): string {
  const name = primitive === 'Int' ? 'Integer' : primitive;
  return `public final class ${name} ${name === 'Boolean' ? '' : 'extends Number'} implements Comparable<${name}> {
    private ${name}(int value) {} public static ${primitive.toLowerCase()} parse${primitive}(String text) {} }`;
}

/** The part of the JDK whose supertypes matter to wiring, since the product reads no JDK. */
export const JDK: Outlines = {
  'java.lang': [
    ...constructible(
      'Object',
      'Thread implements Runnable',
      'Throwable',
      'Exception extends Throwable',
      'RuntimeException extends Exception',
      'Error extends Throwable',
      'StringBuilder implements CharSequence',
      'ThreadLocal<T>',
    ),
    'public final class String implements CharSequence, Comparable<String>, java.io.Serializable {}',
    'public abstract class Number implements java.io.Serializable {}',
    'public abstract class Enum<E> implements Comparable<E>, java.io.Serializable {}',
    'public abstract class Record {}',
    'public abstract class ClassLoader {}',
    ...['Int', 'Long', 'Short', 'Byte', 'Double', 'Float', 'Boolean'].map(box),
    'public final class System { private System() {} public static String getenv(String name) {} public static String getProperty(String name, String... otherwise) {} }',
    ...closed('Character implements Comparable<Character>', 'Void', 'Class<T> implements java.lang.reflect.Type'),
    ...interfaces(
      'Iterable<T>',
      'Comparable<T>',
      'CharSequence',
      'Runnable { void run(); }',
      'AutoCloseable',
      'Cloneable',
      'Appendable',
      'Readable',
    ),
    'Override Deprecated SuppressWarnings SafeVarargs FunctionalInterface Runtime Math Package Process ProcessBuilder StringBuffer ThreadGroup',
    'IllegalArgumentException IllegalStateException UnsupportedOperationException NullPointerException InterruptedException AssertionError',
    'ClassNotFoundException ClassCastException NumberFormatException IndexOutOfBoundsException ReflectiveOperationException InheritableThreadLocal',
  ],
  'java.lang.annotation': [
    ...interfaces('Annotation'),
    'Retention RetentionPolicy Target ElementType Documented Inherited Repeatable',
  ],
  'java.lang.reflect': [
    ...interfaces('Type', 'InvocationHandler'),
    'Method Field Constructor Modifier Proxy ParameterizedType Array',
  ],
  'java.io': [
    ...interfaces('Serializable', 'Closeable extends AutoCloseable', 'Flushable'),
    ...abstracts(
      'InputStream implements Closeable',
      'OutputStream implements Closeable, Flushable',
      'Reader implements Readable, Closeable',
      'Writer implements Appendable, Closeable, Flushable',
    ),
    ...built(
      'File implements Serializable, Comparable<File>',
      'PrintStream extends OutputStream implements Appendable',
      'PrintWriter extends Writer',
      'BufferedReader extends Reader',
    ),
    'IOException UncheckedIOException Console',
  ],
  'java.util': [
    ...interfaces(
      'Collection<E> extends Iterable<E>',
      'List<E> extends Collection<E> { E get(int index); }',
      'Set<E> extends Collection<E>',
      'SortedSet<E> extends Set<E>',
      'NavigableSet<E> extends SortedSet<E>',
      'Queue<E> extends Collection<E>',
      'Deque<E> extends Queue<E>',
      'Map<K, V> { V get(Object key); Collection<V> values(); Set<K> keySet(); Set<Entry<K, V>> entrySet(); interface Entry<K, V> { K getKey(); V getValue(); } }',
      'SortedMap<K, V> extends Map<K, V>',
      'NavigableMap<K, V> extends SortedMap<K, V>',
      'Iterator<E> { E next(); }',
      'Comparator<T>',
      'EventListener',
    ),
    ...constructible(
      'ArrayList<E> implements List<E>',
      'LinkedList<E> implements List<E>, Deque<E>',
      'ArrayDeque<E> implements Deque<E>',
      'HashSet<E> implements Set<E>',
      'LinkedHashSet<E> extends HashSet<E>',
      'TreeSet<E> implements NavigableSet<E>',
      'HashMap<K, V> implements Map<K, V>',
      'LinkedHashMap<K, V> extends HashMap<K, V>',
      'TreeMap<K, V> implements NavigableMap<K, V>',
      'Properties implements Map<Object, Object>',
      'Random',
      'Date',
    ),
    ...closed('Optional<T>', 'ServiceLoader<S> implements Iterable<S>', 'UUID', 'Locale', 'Currency'),
    'Arrays Collections Objects EnumMap EnumSet Timer TimerTask TimeZone Calendar Scanner Stack Vector Hashtable Dictionary ResourceBundle StringJoiner',
    'AbstractList AbstractMap AbstractSet Enumeration OptionalInt OptionalLong PriorityQueue Base64 BitSet NoSuchElementException',
  ],
  'java.util.function': interfaces(
    'Supplier<T> { T get(); }',
    'Function<T, R> { R apply(T input); }',
    'BiFunction<T, U, R> { R apply(T a, U b); }',
    'UnaryOperator<T> extends Function<T, T>',
    'BinaryOperator<T> extends BiFunction<T, T, T>',
    'Consumer<T>',
    'BiConsumer<T, U>',
    'Predicate<T>',
    'BiPredicate<T, U>',
    'BooleanSupplier',
    'IntSupplier',
    'LongSupplier',
    'IntFunction<R>',
    'IntUnaryOperator',
  ),
  'java.util.stream': [...interfaces('Stream<T>'), 'Collectors Collector IntStream StreamSupport'],
  'java.util.concurrent': [
    ...interfaces(
      'Callable<V> { V call(); }',
      'Executor',
      'ExecutorService extends Executor',
      'ScheduledExecutorService extends ExecutorService',
      'ThreadFactory',
      'Future<V> { V get(); }',
      'ConcurrentMap<K, V> extends java.util.Map<K, V>',
      'BlockingQueue<E> extends java.util.Queue<E>',
    ),
    ...constructible(
      'ConcurrentHashMap<K, V> implements ConcurrentMap<K, V>',
      'CopyOnWriteArrayList<E> implements java.util.List<E>',
    ),
    'Executors TimeUnit CompletableFuture CountDownLatch ThreadPoolExecutor Semaphore ExecutionException',
  ],
  'java.util.logging': ['Logger Level'],
  'java.time': [
    'public abstract class Clock {}',
    ...closed(
      'Duration',
      'Instant',
      'LocalDate',
      'LocalDateTime',
      'ZonedDateTime',
      'Period',
      'ZoneOffset extends ZoneId',
    ),
    ...abstracts('ZoneId'),
  ],
  'java.time.format': closed('DateTimeFormatter'),
  'java.util.regex': closed('Pattern'),
  'java.util.concurrent.atomic': constructible(
    'AtomicInteger extends Number',
    'AtomicLong extends Number',
    'AtomicBoolean',
    'AtomicReference<V>',
  ),
  'java.nio.charset': abstracts('Charset implements Comparable<Charset>'),
  'java.net.http': abstracts('HttpClient'),
  'java.sql': interfaces('Connection extends AutoCloseable'),
  'java.nio.file': [...interfaces('Path'), 'Paths Files FileSystem'],
  'java.net': [...closed('URI', 'URL'), 'InetAddress Socket ServerSocket URLClassLoader'],
  'java.math': built(
    'BigDecimal extends Number implements Comparable<BigDecimal>',
    'BigInteger extends Number implements Comparable<BigInteger>',
  ),
  'javax.sql': interfaces('DataSource'),
  lombok: [
    'AllArgsConstructor RequiredArgsConstructor NoArgsConstructor Data Value Builder Getter Setter NonNull AccessLevel ToString SneakyThrows',
  ],
  ...Object.fromEntries(
    ['javax', 'jakarta'].flatMap((root) => [
      [
        `${root}.inject`,
        [
          ...interfaces('Provider<T> { T get(); }'),
          ...['Inject', 'Qualifier', 'Scope'].map((name) => `public @interface ${name} {}`),
          '@Qualifier public @interface Named { String value() default ""; }',
          '@Scope public @interface Singleton {}',
        ],
      ],
      [`${root}.annotation`, ['Resource PostConstruct PreDestroy Priority Nullable Nonnull']],
    ]),
  ),
};
