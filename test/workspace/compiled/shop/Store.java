// After a change, run in the folder above: javac --release 17 -g -encoding UTF-8 shop/Store.java
package shop;

import java.lang.annotation.*;
import java.util.*;
import java.util.function.Supplier;

@Store.Tag(value = "größe 😀", types = {Map.Entry.class, int[].class}, retention = @Retention(RetentionPolicy.CLASS), on = true)
public abstract class Store<T extends Comparable<T>> extends ArrayList<T> implements Supplier<List<? super T>> {
    public static final String NAME = "store";
    static final long SIZE = 1L << 40;
    static final boolean OPEN = true;
    static final char GRADE = 'A';

    protected Store(long id, @Tag("owner") @Quiet String owner, Map<String, ? extends T>... shelves) {}

    @Override
    public List<? super T> get() {
        return new LinkedList<T>() {
            final BitSet taken = new BitSet();
        };
    }

    abstract <K> K[] find(UUID key);

    @Retention(RetentionPolicy.RUNTIME)
    @interface Tag {
        String value() default "";
        Class<?>[] types() default {};
        Retention retention() default @Retention(RetentionPolicy.RUNTIME);
        boolean on() default false;
    }

    @interface Quiet {}

    class Till {
        Till(@Tag("coins") List<T> coins) {}
    }

    enum Size {
        SMALL(1);

        Size(int width) {}
    }

    record Item(String label) {}
}
