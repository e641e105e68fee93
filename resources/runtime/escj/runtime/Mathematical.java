package escj.runtime;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A value of {@code \seq}, {@code \set} or {@code \map}. It never changes. A set is a map whose values are null. */
final class Mathematical {
    private final List<Item> items;
    private final Map<Item, Item> entries;

    private Mathematical(List<Item> items, Map<Item, Item> entries) {
        this.items = items;
        this.entries = entries;
    }

    /** Compares as {@code ==} does in a specification: numbers and values by what they are, objects by identity. */
    private static final class Item {
        final Object value;

        Item(Object value) {
            this.value = value;
        }

        private boolean isValue() {
            return value instanceof Mathematical || value instanceof Boolean || value instanceof Character
                || value instanceof Number && value.getClass().getClassLoader() == null;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Item && (isValue() ? value.equals(((Item) other).value) : value == ((Item) other).value);
        }

        @Override
        public int hashCode() {
            return isValue() ? value.hashCode() : System.identityHashCode(value);
        }
    }

    static Mathematical sequenceOf(Object[] values) {
        List<Item> items = new ArrayList<>();
        for (Object value : values) items.add(new Item(value));
        return new Mathematical(items, null);
    }

    static Mathematical setOf(Object[] values) {
        Map<Item, Item> entries = new LinkedHashMap<>();
        for (Object value : values) entries.put(new Item(value), null);
        return new Mathematical(null, entries);
    }

    /** A list of the items or members, or a map's entries. */
    Object contents() {
        List<Object> values = new ArrayList<>();
        Map<Object, Object> pairs = new java.util.IdentityHashMap<>();
        for (Item item : items != null ? items : entries.keySet()) {
            if (items == null && entries.get(item) != null) pairs.put(item.value, entries.get(item).value);
            else values.add(item.value);
        }
        return pairs.isEmpty() ? values : pairs;
    }

    /** {@code (mathematical type name operands)}. The receiver is the first operand. */
    static Object apply(String type, String name, Object[] operands) {
        if (name.equals("of") || name.equals("empty")) return type.equals("seq") ? sequenceOf(operands) : setOf(operands);
        if (name.equals("ofArray")) return type.equals("seq") ? sequenceOf(itemsOf(operands[0])) : setOf(itemsOf(operands[0]));
        Mathematical self = (Mathematical) operands[0];
        Object first = operands.length > 1 ? operands[1] : null;
        Object second = operands.length > 2 ? operands[2] : null;
        long size = self.items != null ? self.items.size() : self.entries.size();
        if (name.equals("size")) return size;
        if (name.equals("isEmpty")) return size == 0;
        if (name.equals("equals")) return self.equals(first);
        return self.items != null ? self.ofSequence(name, first, second) : self.ofEntries(name, first, second);
    }

    /** Of an array, a collection or a string. */
    private static Object[] itemsOf(Object source) {
        if (Evaluator.present(source) instanceof Object[]) return (Object[]) source;
        if (source instanceof Collection) return ((Collection<?>) source).toArray();
        Object array = source instanceof String ? ((String) source).toCharArray() : source;
        Object[] values = new Object[Array.getLength(array)];
        for (int i = 0; i < values.length; i++) {
            Object item = Array.get(array, i);
            boolean isInteger = !(item instanceof Boolean || item instanceof Float || item instanceof Double);
            values[i] = isInteger ? Arithmetic.unboxed(item) : item;
        }
        return values;
    }

    private Object ofSequence(String name, Object first, Object second) {
        int size = items.size();
        switch (name) {
            case "get": return items.get(Evaluator.index(first, size)).value;
            case "contains": return items.contains(new Item(first));
            case "indexOf": return (long) items.indexOf(new Item(first));
            case "sub":
                int to = Evaluator.index(second, size + 1);
                return new Mathematical(items.subList(Evaluator.index(first, to + 1), to), null);
            default:
        }
        List<Item> copy = new ArrayList<>(items);
        switch (name) {
            case "add": copy.add(new Item(first)); break;
            case "prepend": copy.add(0, new Item(first)); break;
            case "put": copy.set(Evaluator.index(first, size), new Item(second)); break;
            case "insert": copy.add(Evaluator.index(first, size + 1), new Item(second)); break;
            case "remove": copy.remove(Evaluator.index(first, size)); break;
            case "concat": copy.addAll(((Mathematical) first).items); break;
            default: throw Undecided.VALUE;
        }
        return new Mathematical(copy, null);
    }

    private Object ofEntries(String name, Object first, Object second) {
        Item key = new Item(first);
        switch (name) {
            case "has":
            case "contains": return entries.containsKey(key);
            case "isSubset": return ((Mathematical) first).entries.keySet().containsAll(entries.keySet());
            case "get":
                // The value at an absent key is arbitrary.
                if (!entries.containsKey(key)) throw Undecided.VALUE;
                return entries.get(key).value;
            default:
        }
        Map<Item, Item> copy = new LinkedHashMap<>(entries);
        switch (name) {
            case "add": copy.put(key, null); break;
            case "put": copy.put(key, new Item(second)); break;
            case "remove": copy.remove(key); break;
            case "keys": for (Map.Entry<Item, Item> entry : copy.entrySet()) entry.setValue(null); break;
            case "union": copy.putAll(((Mathematical) first).entries); break;
            case "intersection": copy.keySet().retainAll(((Mathematical) first).entries.keySet()); break;
            case "difference": copy.keySet().removeAll(((Mathematical) first).entries.keySet()); break;
            default: throw Undecided.VALUE;
        }
        return new Mathematical(null, copy);
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Mathematical)) return false;
        return items != null ? items.equals(((Mathematical) other).items) : entries.equals(((Mathematical) other).entries);
    }

    @Override
    public int hashCode() {
        return items != null ? items.hashCode() : entries.hashCode();
    }

    @Override
    public String toString() {
        return Display.of(this);
    }
}
