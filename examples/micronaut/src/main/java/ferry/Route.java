package ferry;

import io.micronaut.context.annotation.EachProperty;
import io.micronaut.context.annotation.Parameter;

@EachProperty("ferry.routes")
record Route(@Parameter String name, int fare) {}
