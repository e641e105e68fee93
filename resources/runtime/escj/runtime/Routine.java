package escj.runtime;

/** What is checked of one body. escj writes the parts in the order of the constructor below. */
final class Routine {
    /** The routine's name. */
    final Node place;
    final int slots;
    /** The slots of its parameters. */
    final int[] parameters;
    /** Clauses about the arguments that bind in every case. */
    final Node[] demands;
    final Case[] cases;
    /** What to keep on entry for {@code \old}. */
    final Node[] captures;
    /** Clauses that bind at a normal exit in every case, and constraints, which bind at both. */
    final Node[] results;
    final Node[] constraints;
    /** The class whose invariants it keeps, unless it is a helper or there are none. */
    final Node invariantsOf;
    final boolean isConstructor;
    /** The class whose objects are finished when this constructor ends, if anything depends on that. */
    final Node finishes;
    final boolean usesFresh;
    /** Its one case, where a normal call needs nothing but that case's frame. */
    final Case plainCase;
    private final int firstLine;
    final int lastLine;
    private final Unit unit;

    Routine(Node node) {
        unit = node.unit;
        place = node.node(0);
        firstLine = node.number(1);
        lastLine = node.number(2);
        slots = node.number(3);
        parameters = new int[node.node(4).parts.length];
        for (int i = 0; i < parameters.length; i++) parameters[i] = node.node(4).number(i);
        demands = node.list(5);
        cases = new Case[node.list(6).length];
        for (int i = 0; i < cases.length; i++) cases[i] = new Case(node.list(6)[i]);
        captures = node.list(7);
        results = node.list(8);
        constraints = node.list(9);
        invariantsOf = node.optional(10);
        isConstructor = node.flag(11);
        finishes = node.optional(12);
        usesFresh = node.flag(13);
        Case sole = cases.length == 1 && invariantsOf == null && finishes == null && !usesFresh ? cases[0] : null;
        boolean isPlain = sole != null && sole.frame != null && sole.measure == null
            && demands.length + captures.length + results.length + constraints.length == 0
            && sole.steps.length + sole.promises.length == 0;
        plainCase = isPlain ? sole : null;
    }

    boolean contains(StackTraceElement element) {
        int line = element.getLineNumber();
        return unit.declares(element) && (line < 0 || firstLine <= line && line <= lastLine);
    }

    /** The code that called this routine, which must be the innermost of the program's on the stack. */
    StackTraceElement caller() {
        StackTraceElement[] trace = new Throwable().getStackTrace();
        int at = 0;
        while (at < trace.length && trace[at].getClassName().startsWith("escj.runtime.")) at++;
        // A bridge method, and the constructor that escj put before the written one, have the routine's own name.
        for (int own = at++; at < trace.length; at++) {
            if (trace[at].getClassName().matches("(jdk\\.internal|sun|java\\.lang)\\.reflect\\..*")) continue;
            boolean isTwin = trace[at].getClassName().equals(trace[own].getClassName())
                && trace[at].getMethodName().equals(trace[own].getMethodName());
            if (!isTwin || !(isConstructor ? contains(trace[at]) : unit.isClassHeader(trace[at]))) return trace[at];
        }
        return null;
    }
}
