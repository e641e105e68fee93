package escj.runtime;

import java.lang.reflect.Array;

/** Runs {@code (set locals place target value store)}. The target is absent for a call, and the store for a plain local. */
final class Ghosts {
    private Ghosts() {}

    static void run(Node statement, Scope scope, Strand strand) {
        Node target = statement.optional(2);
        boolean isLocal = target == null || target.is("variable");
        boolean isField = !isLocal && target.is("get");
        Node receiver = isLocal ? null : target.optional(isField ? 1 : 0);
        Object object = receiver == null ? Member.STATIC : known(statement, receiver, scope, strand);
        Object index = isLocal || isField ? 0L : known(statement, target.node(1), scope, strand);
        Object value = known(statement, statement.node(3), scope, strand);
        if (target == null || object instanceof Clauses.Failure || index instanceof Clauses.Failure) return;
        long position = Arithmetic.clamped(index);
        if (object == null || !isLocal && !isField && (position < 0 || position >= Array.getLength(object))) {
            undefined(statement, new Clauses.Failure(new Undefined("there is no such location")), strand);
            return;
        }
        Store store = statement.optional(4) == null ? null : statement.unit.store(statement.node(4).number(0));
        boolean needsLicence = store != null && statement.node(4).flag(1);
        if (isLocal) scope.slots[target.number(0)] = value;
        else if (isField) {
            if (needsLicence) store.beforeField(object);
            Member.of(target.node(0)).set(object, value);
        } else if (!(value instanceof Clauses.Failure)) {
            if (needsLicence) store.beforeElement(object, (int) position);
            Array.set(object, (int) position, value);
        }
        if (store != null) store.after(value == null);
    }

    /** A variable whose value could not be found makes what reads it undecided, so one fault gives one report. */
    private static Object known(Node statement, Node expression, Scope scope, Strand strand) {
        Object value = Clauses.attempt(expression, scope, strand);
        if (!(value instanceof Clauses.Failure)) return value;
        undefined(statement, (Clauses.Failure) value, strand);
        return new Clauses.Failure(Undecided.VALUE);
    }

    private static void undefined(Node statement, Clauses.Failure failure, Strand strand) {
        if (failure.reason instanceof Undefined && !strand.busy) Clauses.undefined(failure, statement.node(1)).report();
    }
}
