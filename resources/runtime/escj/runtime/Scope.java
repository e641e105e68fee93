package escj.runtime;

/** What the names of a specification stand for. Integers are Long, or BigInteger where they do not fit. */
class Scope {
    private static final Object[] NONE = {};

    Object self;
    /** Parameters, locals, ghost and bound variables, and earlier values, as escj numbered them. */
    final Object[] slots;
    Object result;
    Throwable thrown;
    /** The objects with a later stamp are fresh. */
    long stamp = Long.MAX_VALUE;
    /** Earlier values of locations, which stand in for the present ones. */
    Past past;
    /** Whether a location that {@code past} lacks has no known value. Otherwise it has not changed. */
    boolean pastIsAll;
    /** The values at which the last universal quantifier was false. */
    String witness;

    Scope(Object self, int slots) {
        this.self = self;
        this.slots = slots == 0 ? NONE : new Object[slots];
    }
}
