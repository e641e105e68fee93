package escj.runtime;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps what {@code \old} will need. A plain expression is evaluated, and its failure is kept as its value, since a guard
 * may spare it. One that depends on a later value has the locations that it can read copied, or, where it makes a call,
 * is tabulated over the ranges of the quantifiers around it.
 */
final class Olds {
    private static final Object ELEMENTS = new Object();
    /** A range may have grown by the exit. */
    private static final int MARGIN = 2;

    private Olds() {}

    static void capture(Node[] captures, Scope scope, Strand strand) {
        for (Node capture : captures) scope.slots[capture.number(0)] = Clauses.attempt(capture.node(1), scope, strand);
    }

    /** {@code (snapshot expression)} */
    static Table snapshot(Node expression, Scope scope) {
        Table past = new Table();
        copy(expression, scope, past);
        return past;
    }

    /** Copies what an expression may read, and gives the objects that it may stand for. */
    private static List<Object> copy(Node node, Scope scope, Table past) {
        List<Object> inner = new ArrayList<>();
        if (node.is("variable")) inner.add(scope.slots[node.number(0)]);
        if (node.is("self") || node.is("outer")) return Collections.singletonList(Evaluator.value(node, scope));
        for (Object part : node.parts) if (part instanceof Node) inner.addAll(copy((Node) part, scope, past));
        if (!node.is("get") && !node.is("element")) return inner;
        Member field = node.is("get") ? Member.of(node.node(0)) : null;
        List<Object> values = new ArrayList<>();
        if (field != null && field.isStatic) inner.add(Member.STATIC);
        for (Object object : inner) {
            if (field != null && (field.isStatic ? object == Member.STATIC : field.owner().isInstance(object))) {
                past.put(object, field, field.get(object));
                values.add(past.get(object, field));
            } else if (field == null && object != null && object.getClass().isArray()) {
                if (past.get(object, ELEMENTS) == Past.ABSENT) past.put(object, ELEMENTS, copyOf(object));
                if (object instanceof Object[]) for (Object element : (Object[]) object) values.add(element);
            }
        }
        return values;
    }

    static Object copyOf(Object array) {
        Object copy = Array.newInstance(array.getClass().getComponentType(), Array.getLength(array));
        System.arraycopy(array, 0, copy, 0, Array.getLength(array));
        return copy;
    }

    static Object element(Object array, int index, Scope scope) {
        Object earlier = scope.past.get(array, scope.pastIsAll ? ELEMENTS : index);
        if (!scope.pastIsAll) return earlier == Past.ABSENT ? Array.get(array, index) : earlier;
        if (earlier == Past.ABSENT) throw Undecided.VALUE;
        return Array.get(earlier, index);
    }

    /** {@code (past snapshot expression)} */
    static Object inPast(Node node, Scope scope) {
        Past around = scope.past;
        boolean wasAll = scope.pastIsAll;
        Table past = (Table) Evaluator.value(node.node(0), scope);
        scope.past = past;
        scope.pastIsAll = true;
        try {
            return Evaluator.value(node.node(1), scope);
        } finally {
            scope.past = around;
            scope.pastIsAll = wasAll;
        }
    }

    /** {@code (tabulate ranges keys expression)} */
    static Object tabulate(final Node node, final Scope scope) {
        final Map<Mathematical, Object> table = new HashMap<>();
        new Ranges(node.list(0), scope, MARGIN) {
            @Override
            boolean visit() {
                table.put(key(node.list(1), scope), Clauses.attempt(node.node(2), scope, Strand.current()));
                return true;
            }
        }.run();
        return table;
    }

    /** {@code (tabulated table keys)} */
    static Object tabulated(Node node, Scope scope) {
        Map<?, ?> table = (Map<?, ?>) Evaluator.value(node.node(0), scope);
        Mathematical key = key(node.list(1), scope);
        if (!table.containsKey(key)) throw Undecided.VALUE;
        return Evaluator.kept(table.get(key));
    }

    private static Mathematical key(Node[] variables, Scope scope) {
        return Mathematical.sequenceOf(Evaluator.values(variables, scope));
    }

    /** {@code (fresh object known)}. What a library made has no stamp, so only the objects {@code known} on entry are surely old. */
    static boolean isFresh(Object object, Scope scope, Node[] known) {
        if (object == null) return false;
        if (object instanceof LocationSet) {
            for (Object each : ((LocationSet) object).objects()) {
                if (each == Member.STATIC || !isFresh(each, scope, known)) return false;
            }
            return true;
        }
        if (scope.stamp == Long.MAX_VALUE) throw Undecided.VALUE;
        long stamp = Strand.current().stampOf(object);
        if (stamp > scope.stamp || scope instanceof Call && ((Call) scope).constructs(object)) return true;
        if (stamp > 0 || isAlwaysStamped(object.getClass())) return false;
        for (Node each : known) if (scope.slots[each.number(0)] == object) return false;
        throw Undecided.VALUE;
    }

    private static boolean isAlwaysStamped(Class<?> type) {
        if (type.isArray()) return true;
        return Unit.of(type) != null && !type.isSynthetic() && !type.getSuperclass().getName().equals("java.lang.Record");
    }
}
