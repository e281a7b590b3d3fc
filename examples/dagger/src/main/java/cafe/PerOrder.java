package cafe;

import javax.inject.Scope;

@Scope
public @interface PerOrder {}
