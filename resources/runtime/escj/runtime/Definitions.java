package escj.runtime;

import java.lang.reflect.Array;

/** Gives model fields and model methods their values, from {@code (definition key slots parameters body)}. */
final class Definitions {
    /** What a statement gives when it ends normally. A jump gives its own node, and a return this. */
    private static final Object NEXT = new Object();
    private static final Object RETURN = new Object();

    private Definitions() {}

    /** {@code (defined key owner receiver arguments)} */
    static Object value(Node node, Scope scope) {
        Object self = node.optional(2) == null ? null : Evaluator.present(Evaluator.value(node.node(2), scope));
        Class<?> type = self == null ? Reflection.type(node.node(1)) : self.getClass();
        Node definition = ClassClauses.of(type).definition(node.text(0));
        if (definition == null) throw Undecided.VALUE;
        return apply(definition, self, Evaluator.values(node.list(3), scope), scope.past);
    }

    static Object apply(Node definition, Object self, Object[] arguments, Past past) {
        Scope scope = new Scope(self, definition.number(1));
        scope.past = past;
        for (int i = 0; i < arguments.length; i++) scope.slots[definition.node(2).number(i)] = arguments[i];
        run(definition.node(3), scope);
        return scope.result;
    }

    private static Object run(Node statement, Scope scope) {
        switch (statement.operator) {
            case "block":
                for (Node each : statement.list(0)) {
                    Object end = run(each, scope);
                    if (end != NEXT) return end;
                }
                return NEXT;
            case "branch": return run(statement.node(Evaluator.test(statement.node(0), scope) ? 1 : 2), scope);
            case "repeat":
                while (true) {
                    Object end = run(statement.node(0), scope);
                    if (end != NEXT) return end;
                }
            case "target":
                Object end = run(statement.node(1), scope);
                return end instanceof Node && ((Node) end).number(0) == statement.number(0) ? NEXT : end;
            case "jump": return statement;
            case "return":
                scope.result = Evaluator.value(statement.node(0), scope);
                return RETURN;
            case "throw": throw new Undefined("a model method throws an exception");
            default:
                Evaluator.value(statement, scope);
                return NEXT;
        }
    }

    /** {@code (assign target value)}, in the body of a model method. */
    static Object effect(Node node, Scope scope) {
        Node target = node.node(0);
        if (target.is("variable")) return scope.slots[target.number(0)] = Evaluator.value(node.node(1), scope);
        Object array = Evaluator.present(Evaluator.value(target.node(0), scope));
        int index = Evaluator.index(Evaluator.value(target.node(1), scope), Array.getLength(array));
        Object value = Evaluator.value(node.node(1), scope);
        Array.set(array, index, value);
        return value;
    }
}
