package escj.runtime;

/** {@code (case isClaim steps frame promises signals allowed measure)} */
final class Case {
    /** A case after {@code implies_that} or {@code for_example} admits no call of its own. */
    final boolean isClaim;
    /** The clauses of its precondition, in order. */
    final Node[] steps;
    /** Null where it may write everything. */
    final Node frame;
    final Location[] locations;
    /** The clauses for a normal exit, and for an exceptional one. */
    final Node[] promises;
    final Node[] signals;
    /** The clause that says which exceptions may be thrown, if any does. */
    final Node allowed;
    /** {@code (measure place value)}, or null. */
    final Node measure;

    Case(Node node) {
        isClaim = node.flag(0);
        steps = node.list(1);
        frame = node.optional(2);
        locations = frame == null ? null : Location.all(frame.list(2));
        promises = node.list(3);
        signals = node.list(4);
        allowed = node.optional(5);
        measure = node.optional(6);
    }
}
