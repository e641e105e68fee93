package escj.runtime;

/** Evaluates {@code (clause kind message place condition shown)} with checking off. */
final class Clauses {
    static final int TRUE = 0;
    static final int FALSE = 1;
    static final int UNDEFINED = 2;
    static final int UNDECIDED = 3;

    private Clauses() {}

    /** The value of an expression, or a {@link Failure}. */
    static Object attempt(Node expression, Scope scope, Strand strand) {
        boolean wasBusy = strand.busy;
        strand.busy = true;
        try {
            return Evaluator.value(expression, scope);
        } catch (Undefined | Undecided failure) {
            return new Failure(failure);
        } catch (StackOverflowError | LinkageError | RuntimeException failure) {
            // Whatever else goes wrong here must not reach the program.
            return new Failure(Undecided.VALUE);
        } finally {
            strand.busy = wasBusy;
        }
    }

    /** Stands for a value that could not be found. */
    static final class Failure {
        final RuntimeException reason;

        Failure(RuntimeException reason) {
            this.reason = reason;
        }
    }

    static int truth(Node clause, Scope scope, Strand strand) {
        Object value = attempt(clause.node(3), scope, strand);
        if (value instanceof Boolean) return (Boolean) value ? TRUE : FALSE;
        return ((Failure) value).reason instanceof Undefined ? UNDEFINED : UNDECIDED;
    }

    static boolean isBroken(Node clause, Scope scope, Strand strand) {
        int truth = truth(clause, scope, strand);
        return truth == FALSE || truth == UNDEFINED;
    }

    static void check(Node clause, Scope scope, Strand strand, Node place) {
        if (isBroken(clause, scope, strand)) violation(clause, scope, strand, place).report();
    }

    /** Describes a clause that is false or undefined. Without a place, it stands at the clause. */
    static Violation violation(Node clause, Scope scope, Strand strand, Node place) {
        scope.witness = null;
        Object value = attempt(clause.node(3), scope, strand);
        String witness = scope.witness;
        Node own = clause.node(2);
        Violation violation = value instanceof Failure
            ? undefined((Failure) value, own)
            : new Violation(clause.text(0), clause.text(1), place == null ? own : place, place == null ? null : own);
        for (Node shown : clause.list(4)) {
            Object part = attempt(shown.node(1), scope, strand);
            if (!(part instanceof Failure)) violation.with(shown.text(0), Display.of(part));
        }
        return witness == null ? violation : violation.with(witness);
    }

    static Violation undefined(Failure failure, Node place) {
        return new Violation("Undefined", "The specification has no value: " + failure.reason.getMessage(), place, null);
    }
}
