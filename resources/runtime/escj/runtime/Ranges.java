package escj.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;

/**
 * Gives bound variables each of their values in turn. A range is {@code (between name slot guard lows highs)} with both
 * ends included, or {@code (among name slot guard values type)}. It may hold values that the quantifier's own filter refuses.
 */
abstract class Ranges {
    /** A quantifier that needs more steps than this is undecided. */
    private static final long MOST_STEPS = Long.getLong("escj.steps", 10_000_000L);

    private final Node[] ranges;
    private final Scope scope;
    private final int margin;
    private long steps;

    Ranges(Node[] ranges, Scope scope, int margin) {
        this.ranges = ranges;
        this.scope = scope;
        this.margin = margin;
    }

    /** Gives false to stop. */
    abstract boolean visit();

    /** Whether every value was visited. */
    final boolean run() {
        return from(0);
    }

    private boolean from(int depth) {
        if (++steps > MOST_STEPS) throw Undecided.VALUE;
        if (depth == ranges.length) return visit();
        Node range = ranges[depth];
        int slot = range.number(1);
        if (margin == 0 && !Evaluator.test(range.node(2), scope)) return true;
        if (range.is("among")) {
            Class<?> type = Reflection.type(range.node(4));
            for (Object value : members(Evaluator.value(range.node(3), scope))) {
                if (value != null && !type.isInstance(value)) continue;
                scope.slots[slot] = value;
                if (!from(depth + 1)) return false;
            }
            return true;
        }
        Object high = Arithmetic.integer("+", tightest(range.list(4), -1), (long) margin);
        Object value = Arithmetic.integer("-", tightest(range.list(3), 1), (long) margin);
        for (; Arithmetic.compare(value, high) <= 0; value = Arithmetic.integer("+", value, 1L)) {
            scope.slots[slot] = value;
            if (!from(depth + 1)) return false;
        }
        return true;
    }

    /** A later bound without a value is left to the filter, in which an earlier conjunct may guard it. */
    private Object tightest(Node[] bounds, int sign) {
        Object best = Evaluator.value(bounds[0], scope);
        for (int i = 1; i < bounds.length; i++) {
            Object bound = Clauses.attempt(bounds[i], scope, Strand.current());
            if (bound instanceof Number && sign * Arithmetic.compare(bound, best) > 0) best = bound;
        }
        return best;
    }

    private static Collection<?> members(Object source) {
        Object items = Evaluator.present(source) instanceof Mathematical ? ((Mathematical) source).contents() : source;
        if (items instanceof Object[]) return Arrays.asList((Object[]) items);
        Object[] all = (items instanceof Map ? ((Map<?, ?>) items).keySet() : (Collection<?>) items).toArray();
        return new ArrayList<>((Collection<?>) Mathematical.setOf(all).contents());
    }

    /** The present values of the variables. */
    final String describe() {
        StringBuilder text = new StringBuilder();
        for (Node range : ranges) {
            text.append(text.length() > 0 ? ", " : "").append(range.text(0)).append(" = ");
            text.append(Display.of(scope.slots[range.number(1)]));
        }
        return text.toString();
    }
}
