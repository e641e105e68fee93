package escj.runtime;

import java.util.ArrayList;
import java.util.List;

/**
 * The invariants around one call. Those of the routine's class must hold on entry. Whichever held on entry must hold at
 * the exit, those of the receiver's own class included; a subclass may call up while its own are broken.
 */
public final class Invariants {
    private final ClassClauses declared;
    private final List<Node> held = new ArrayList<>();
    private int slots;

    Invariants(Call call) {
        declared = ClassClauses.of(Reflection.type(call.routine.invariantsOf));
        slots = declared.slots;
        if (declared.isInitialized) for (Node each : declared.staticInvariants) checkOnEntry(each, call, true);
        if (call.self == null || call.routine.isConstructor || call.strand.isUnderConstruction(call.self)) return;
        ClassClauses actual = ClassClauses.of(call.self.getClass());
        slots = actual.slots;
        for (Node each : actual.invariants) checkOnEntry(each, call, actual == declared || declared.has(each));
    }

    private void checkOnEntry(Node invariant, Call call, boolean isOwed) {
        Scope scope = new Scope(call.self, slots);
        if (!Clauses.isBroken(invariant, scope, call.strand)) held.add(invariant);
        else if (isOwed) Clauses.violation(invariant, scope, call.strand, call.routine.place).onEntry(call).report();
    }

    void checkOnExit(Call call) {
        Scope scope = new Scope(call.self, slots);
        for (Node each : held) call.checkOnExit(each, scope);
        if (call.routine.isConstructor) for (Node each : declared.invariants) call.checkOnExit(each, scope);
    }

    /** Reports each invariant of these objects that is broken. A generated test calls it. */
    public static void check(Object... objects) {
        for (Object object : objects) {
            ClassClauses clauses = ClassClauses.of(object.getClass());
            for (Node each : clauses.invariants) Clauses.check(each, new Scope(object, clauses.slots), Strand.current(), null);
        }
    }

    /** {@code \invariant_for} and {@code \static_invariant_for}. */
    static boolean hold(Class<?> type, Object object) {
        ClassClauses clauses = ClassClauses.of(type);
        Scope scope = new Scope(object, clauses.slots);
        for (Node each : object == null ? clauses.staticInvariants : clauses.invariants) {
            if (!Evaluator.test(each.node(3), scope)) return false;
        }
        return true;
    }
}
