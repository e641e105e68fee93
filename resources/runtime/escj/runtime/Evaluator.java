package escj.runtime;

import java.lang.reflect.Array;
import java.math.BigInteger;

/** Evaluates the expressions of specifications. It throws {@link Undefined} or {@link Undecided} where there is no value. */
final class Evaluator {
    private Evaluator() {}

    static boolean test(Node node, Scope scope) {
        return (Boolean) value(node, scope);
    }

    static Object[] values(Node[] nodes, Scope scope) {
        Object[] values = new Object[nodes.length];
        for (int i = 0; i < values.length; i++) values[i] = value(nodes[i], scope);
        return values;
    }

    static Object value(Node node, Scope scope) {
        switch (node.operator) {
            case "variable": return kept(scope.slots[node.number(0)]);
            case "self": return scope.self;
            case "get": return field(Member.of(node.node(0)), node, scope);
            case "result": return scope.result;
            case "thrown": return scope.thrown;
            case "null": return null;
            case "true": return true;
            case "false": return false;
            case "literal":
                return node.resolved != null ? node.resolved : (node.resolved = literal(node.text(0), node.text(1)));
            case "length": return (long) Array.getLength(present(value(node.node(0), scope)));
            case "element": return element(value(node.node(0), scope), value(node.node(1), scope), scope);
            case "unbox": return Arithmetic.unboxed(value(node.node(0), scope));
            case "same": return value(node.node(0), scope) == value(node.node(1), scope);
            case "equal": return value(node.node(0), scope).equals(value(node.node(1), scope));
            case "not": return !test(node.node(0), scope);
            case "and": return connective(node, scope, false);
            case "or": return connective(node, scope, true);
            case "if": return value(node.node(test(node.node(0), scope) ? 1 : 2), scope);
            case "compare": return Arithmetic.test(node.text(0), value(node.node(1), scope), value(node.node(2), scope));
            case "arithmetic": return Arithmetic.apply(node.text(0), value(node.node(1), scope), value(node.node(2), scope));
            default: return rarer(node, scope);
        }
    }

    /** Kept apart, so that the JVM soon compiles the common cases. */
    private static Object rarer(Node node, Scope scope) {
        switch (node.operator) {
            case "shift":
                return Arithmetic.shift(node.text(0), node.text(1), value(node.node(2), scope), value(node.node(3), scope));
            case "logical":
                boolean left = test(node.node(1), scope);
                boolean right = test(node.node(2), scope);
                return node.text(0).equals("&") ? left & right : node.text(0).equals("|") ? left | right : left ^ right;
            case "outer": return Reflection.outer(Reflection.type(node.node(0)), value(node.node(1), scope));
            case "convert": return Arithmetic.cast(node.text(0), value(node.node(1), scope));
            case "fit": return Arithmetic.fitted(node.text(0), value(node.node(1), scope));
            case "box": return Arithmetic.boxed(node.text(0), value(node.node(1), scope));
            case "present": return present(value(node.node(0), scope));
            case "let":
                scope.slots[node.number(0)] = value(node.node(1), scope);
                return value(node.node(2), scope);
            case "concat": return concatenation(values(node.list(0), scope));
            case "type": return Reflection.type(node.node(0));
            case "instanceof": return Reflection.type(node.node(0)).isInstance(value(node.node(1), scope));
            case "cast": return cast(Reflection.type(node.node(0)), value(node.node(1), scope));
            case "typeof": return present(value(node.node(0), scope)).getClass();
            case "elemtype": return ((Class<?>) present(value(node.node(0), scope))).getComponentType();
            case "subtype":
                Class<?> sub = (Class<?>) present(value(node.node(0), scope));
                return ((Class<?>) present(value(node.node(1), scope))).isAssignableFrom(sub);
            case "constants": return Reflection.type(node.node(0)).getEnumConstants();
            case "call":
                Object receiver = node.optional(3) == null ? null : present(value(node.node(3), scope));
                return Reflection.call(node, receiver, values(node.list(4), scope));
            case "new": return made(Reflection.construct(node, values(node.list(2), scope)));
            case "array": return made(array(Reflection.type(node.node(0)), values(node.list(1), scope)));
            case "dimensions": return made(dimensions(Reflection.type(node.node(0)), values(node.list(1), scope)));
            case "clone": return made(Olds.copyOf(present(value(node.node(0), scope))));
            case "defined": return Definitions.value(node, scope);
            case "mathematical": return Mathematical.apply(node.text(0), node.text(1), values(node.list(2), scope));
            case "locations": return LocationSet.of(node.list(0), scope);
            case "setOperation": return LocationSet.apply(node.text(0), values(node.list(1), scope));
            case "quantified": return Quantifier.value(node, scope);
            case "snapshot": return Olds.snapshot(node.node(0), scope);
            case "past": return Olds.inPast(node, scope);
            case "tabulate": return Olds.tabulate(node, scope);
            case "tabulated": return Olds.tabulated(node, scope);
            case "fresh": return Olds.isFresh(value(node.node(0), scope), scope, node.list(1));
            case "nonnullelements": return hasNoNull(value(node.node(0), scope), node.flag(1));
            case "invariants":
                Object object = present(value(node.node(0), scope));
                return Invariants.hold(object.getClass(), object);
            case "staticInvariants": return Invariants.hold(Reflection.type(node.node(0)), null);
            case "locked": return Thread.holdsLock(present(value(node.node(0), scope)));
            case "unknown": throw Undecided.VALUE;
            default: return Definitions.effect(node, scope);
        }
    }

    /** A value that was kept earlier, whose failure counts only now that it is used. */
    static Object kept(Object value) {
        if (value instanceof Clauses.Failure) throw ((Clauses.Failure) value).reason;
        return value;
    }

    static Object present(Object value) {
        if (value == null) throw new Undefined("it dereferences null");
        return value;
    }

    static int index(Object index, int length) {
        long position = Arithmetic.clamped(index);
        if (position < 0 || position >= length) throw new Undefined("the index " + index + " is out of range");
        return (int) position;
    }

    private static Object field(Member field, Node node, Scope scope) {
        Object object = field.isStatic ? Member.STATIC : present(value(node.node(1), scope));
        Object earlier = scope.past == null ? Past.ABSENT : scope.past.get(object, field);
        if (earlier == Past.ABSENT && scope.pastIsAll) throw Undecided.VALUE;
        return kept(earlier == Past.ABSENT ? field.get(object) : earlier);
    }

    private static Object element(Object array, Object index, Scope scope) {
        int position = index(index, Array.getLength(present(array)));
        if (scope.past != null) return Olds.element(array, position, scope);
        return array instanceof int[] ? (Object) ((int[]) array)[position] : Array.get(array, position);
    }

    /** Either operand can decide the result, even where the other is undecided. */
    private static boolean connective(Node node, Scope scope, boolean decisive) {
        try {
            if (test(node.node(0), scope) == decisive) return decisive;
        } catch (Undecided left) {
            try {
                if (test(node.node(1), scope) == decisive) return decisive;
            } catch (Undefined perhapsGuarded) {
                throw left;
            }
            throw left;
        }
        return test(node.node(1), scope);
    }

    private static Object literal(String type, String text) {
        switch (type) {
            case "string": return text.intern();
            case "double": return Double.valueOf(text);
            case "float": return (float) Double.parseDouble(text);
            default: return text.length() < 19 ? Long.valueOf(text) : Arithmetic.normal(new BigInteger(text));
        }
    }

    private static String concatenation(Object[] parts) {
        StringBuilder text = new StringBuilder();
        for (Object part : parts) text.append(part);
        return text.toString();
    }

    private static Object cast(Class<?> type, Object value) {
        if (value == null || type.isInstance(value)) return value;
        throw new Undefined("it casts " + value.getClass().getSimpleName() + " to " + type.getSimpleName());
    }

    /** What a specification makes may be kept in a ghost variable, and written later. */
    private static Object made(Object object) {
        if (Strand.current().top != null) Strand.current().stamp(object);
        return object;
    }

    private static Object array(Class<?> element, Object[] values) {
        Object array = Array.newInstance(element, values.length);
        for (int i = 0; i < values.length; i++) Array.set(array, i, values[i]);
        return array;
    }

    private static Object dimensions(Class<?> element, Object[] lengths) {
        int[] sizes = new int[lengths.length];
        for (int i = 0; i < sizes.length; i++) sizes[i] = index(lengths[i], Integer.MAX_VALUE);
        return Array.newInstance(element, sizes);
    }

    private static boolean hasNoNull(Object array, boolean atEveryDepth) {
        if (!(array instanceof Object[])) return array != null;
        for (Object element : (Object[]) array) {
            if (element == null || atEveryDepth && array instanceof Object[][] && !hasNoNull(element, true)) return false;
        }
        return true;
    }
}
