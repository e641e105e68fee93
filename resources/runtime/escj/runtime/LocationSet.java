package escj.runtime;

import java.lang.reflect.Array;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/** A value of the type {@code \locset}. A location is an object with a field, or an array with an index. */
final class LocationSet {
    private final Map<Object, Keys> shares = new IdentityHashMap<>();

    /** The keys that are listed, or else every field but those. */
    private static final class Keys {
        final boolean isComplement;
        final Set<Object> listed = new HashSet<>();

        Keys(boolean isComplement) {
            this.isComplement = isComplement;
        }

        boolean has(Object key) {
            return listed.contains(key) != isComplement;
        }
    }

    private static final Keys NONE = new Keys(false);

    /** {@code (locations list)}, whose entries are those of a frame. */
    static LocationSet of(Node[] locations, Scope scope) {
        LocationSet set = new LocationSet();
        for (Node each : locations) set.add(each, scope);
        return set;
    }

    private void add(Node location, Scope scope) {
        try {
            addOrThrow(location, scope);
        } catch (Undefined none) {
            // A path through null names no location.
        }
    }

    private void addOrThrow(Node location, Scope scope) {
        if (location.is("set")) {
            addAll((LocationSet) Evaluator.value(location.node(0), scope));
        } else if (location.is("location")) {
            Member field = Member.of(location.node(0));
            Keys one = new Keys(false);
            one.listed.add(field);
            join(field.isStatic ? Member.STATIC : Evaluator.present(Evaluator.value(location.node(1), scope)), one);
        } else if (location.is("fields") || location.is("elements") || location.is("each")) {
            Object object = Evaluator.present(Evaluator.value(location.node(0), scope));
            if (object.getClass().isArray()) addElements(object, location, scope);
            else join(object, new Keys(true));
        } else throw Undecided.VALUE;
    }

    private void addElements(Object array, Node location, Scope scope) {
        boolean isWhole = location.is("fields");
        long from = isWhole ? 0 : Math.max(0, Frame.bound(location.optional(1), scope, 0));
        long last = Array.getLength(array) - 1;
        long to = isWhole ? last : Math.min(last, Frame.bound(location.optional(2), scope, last));
        Keys indices = new Keys(false);
        for (long index = from; index <= to; index++) {
            if (location.is("each")) {
                scope.slots[location.number(3)] = index;
                add(location.node(4), scope);
            } else indices.listed.add((int) index);
        }
        join(array, indices);
    }

    /** Only for a set that is still being made. */
    void addAll(LocationSet other) {
        for (Map.Entry<Object, Keys> each : other.shares.entrySet()) join(each.getKey(), each.getValue());
    }

    private void join(Object object, Keys keys) {
        put(object, combine("union", keysOf(object), keys));
    }

    private void put(Object object, Keys keys) {
        if (keys.isComplement || !keys.listed.isEmpty()) shares.put(object, keys);
    }

    private Keys keysOf(Object object) {
        return shares.getOrDefault(object, NONE);
    }

    private static Keys combine(String operator, Keys left, Keys right) {
        Keys result = new Keys(combine(operator, left.isComplement, right.isComplement));
        for (Keys side : new Keys[] {left, right}) {
            for (Object key : side.listed) {
                if (combine(operator, left.has(key), right.has(key)) != result.isComplement) result.listed.add(key);
            }
        }
        return result;
    }

    private static boolean combine(String operator, boolean left, boolean right) {
        return operator.equals("union") ? left || right : left && right == operator.equals("intersect");
    }

    /** {@code (setOperation operator operands)} */
    static Object apply(String operator, Object[] sets) {
        LocationSet result = new LocationSet();
        switch (operator) {
            case "subset":
                return isEmpty("minus", sets);
            case "disjoint":
            case "union":
                for (Object each : sets) {
                    if (operator.equals("disjoint") && !isEmpty("intersect", each, result)) return false;
                    result.addAll((LocationSet) each);
                }
                return operator.equals("union") ? result : (Object) true;
            default:
                for (Map.Entry<Object, Keys> each : ((LocationSet) sets[0]).shares.entrySet()) {
                    Keys other = ((LocationSet) sets[1]).keysOf(each.getKey());
                    result.put(each.getKey(), combine(operator, each.getValue(), other));
                }
                return result;
        }
    }

    private static boolean isEmpty(String operator, Object... sets) {
        return ((LocationSet) apply(operator, sets)).shares.isEmpty();
    }

    boolean has(Object object, Object key) {
        return keysOf(object).has(key);
    }

    Set<Object> objects() {
        return shares.keySet();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof LocationSet && isEmpty("minus", this, other) && isEmpty("minus", other, this);
    }

    @Override
    public int hashCode() {
        return shares.size();
    }
}
