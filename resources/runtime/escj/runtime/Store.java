package escj.runtime;

import java.lang.reflect.Array;

/** An assignment in the program: {@code (store place text field isPivot keepsValue nonNull conditions slots)}. */
final class Store {
    private final Node node;
    /** Null for an element or a local. */
    final Member field;
    private final boolean isPivot;
    /** Whether the check for overflow needs the value before the store. */
    private final boolean keepsValue;
    private final Node nonNull;
    private final Node[] conditions;
    /** Spares the stores that never failed a look at their thread. */
    private boolean hasFailed;

    Store(Node node) {
        this.node = node;
        field = node.optional(2) == null ? null : Member.of(node.node(2));
        isPivot = node.flag(3);
        keepsValue = node.flag(4);
        nonNull = node.optional(5);
        conditions = node.list(6);
    }

    void beforeField(Object object) {
        if (field.isStatic) object = Member.STATIC;
        else if (object == null) return;
        Strand strand = Strand.current();
        if (conditions.length > 0 && !strand.busy) checkConditions(object, strand);
        // A frame does not change while it is open, so the licence may be sought before the stored value is computed.
        Violation found = strand.top == null ? null : licence(strand, object, field);
        if (found != null || hasFailed) await(strand, found);
        if (keepsValue) strand.heldValue = Arithmetic.held(field.get(object));
    }

    private void checkConditions(Object object, Strand strand) {
        Scope scope = new Scope(object, node.number(7));
        for (Node condition : conditions) Clauses.check(condition, scope, strand, node.node(0));
    }

    void beforeElement(Object array, int index) {
        Strand strand = Strand.current();
        if (strand.top == null && !hasFailed && !keepsValue) return;
        if (array == null || index < 0 || index >= Array.getLength(array)) return;
        await(strand, strand.top == null ? null : licence(strand, array, index));
        if (keepsValue) strand.heldValue = Arithmetic.held(Array.get(array, index));
    }

    /** For a library's store to the elements from {@code from} up to {@code to}. */
    void beforeRange(Object array, int from, int to) {
        Strand strand = Strand.current();
        await(strand, null);
        if (strand.top == null || array == null || !array.getClass().isArray()) return;
        if (from < 0 || to > Array.getLength(array)) return;
        Violation first = null;
        for (int index = from; index < to; index++) {
            Violation found = licence(strand, array, index);
            if (first == null) first = found;
        }
        await(strand, first);
    }

    private void await(Strand strand, Violation violation) {
        if (violation == null && !hasFailed) return;
        hasFailed = node.unit.hasFailedStore = true;
        strand.setPending(this, violation);
    }

    private Violation licence(Strand strand, Object object, Object key) {
        if (strand.busy) return null;
        long stamp = strand.stampOf(object);
        Violation found = null;
        for (Frame frame = strand.top; frame != null && frame.stamp >= stamp; frame = frame.outer) {
            if (found == null && !frame.allows(object, key)) found = violation(frame, key);
            if (isPivot) frame.remember(object, key);
        }
        return found;
    }

    /** Null where it has been reported, or the frame does not bind here. */
    private Violation violation(Frame forbidding, Object key) {
        if (Violation.wasPrinted("Modifies", node.node(0), forbidding.clause.node(0)) || !forbidding.binds()) return null;
        String message = "This assigns " + node.text(1) + ", which is not allowed by " + forbidding.clause.text(1);
        Violation violation = new Violation("Modifies", message, node.node(0), forbidding.clause.node(0));
        return key instanceof Integer ? violation.with("index", key.toString()) : violation;
    }

    void after(boolean isNull) {
        if (hasFailed) {
            Violation violation = Strand.current().setPending(this, null);
            if (violation != null) violation.report();
        }
        if (isNull && nonNull != null && !Strand.current().busy) {
            new Violation("NonNull", "Null is given to " + node.text(1) + ", which is non_null", node.node(0), nonNull).report();
        }
    }
}
