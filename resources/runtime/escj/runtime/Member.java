package escj.runtime;

import java.lang.reflect.Field;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A Java, ghost or model field: {@code (field key owner name isStatic isGhost)}. Each has one instance. */
final class Member {
    /** Stands for the object of a static field. */
    static final Object STATIC = new Object();
    private static final Map<String, Member> ALL = new ConcurrentHashMap<>();

    final String key;
    final boolean isStatic;
    private final Node node;
    final boolean isGhost;
    private volatile Field field;
    /** The values of a ghost field for which its class has no room: a static one, or one of an interface or a library. */
    private WeakTable<Object[]> values;
    /** The last group that this field stood for, since most have objects of one class. */
    Group lastGroup;

    private Member(Node node) {
        this.node = node;
        key = node.text(0);
        isStatic = node.flag(3);
        isGhost = node.flag(4);
    }

    static Member of(Node node) {
        if (node.resolved == null) {
            Member made = new Member(node);
            Member known = ALL.putIfAbsent(made.key, made);
            node.resolved = known == null ? made : known;
        }
        return (Member) node.resolved;
    }

    Class<?> owner() {
        return Reflection.type(node.node(1));
    }

    Object get(Object object) {
        Field real = field != null ? field : findField();
        Object value = real == null ? stored(object) : read(real, object);
        if (!isGhost) return value;
        return value == null ? initial(object) : ((Object[]) value)[0];
    }

    /** Only for a ghost field. Its value is kept in a cell, so that null differs from never having been set. */
    void set(Object object, Object value) {
        Field real = field != null ? field : findField();
        try {
            if (real == null) store(object, new Object[] {value});
            else real.set(object, new Object[] {value});
        } catch (IllegalAccessException refused) {
            throw Undecided.VALUE;
        }
    }

    private Object initial(Object object) {
        Node initializer = ClassClauses.of(owner()).definition(key);
        if (initializer == null) return null;
        Object value = Definitions.apply(initializer, object, new Object[0], null);
        set(object, value);
        return value;
    }

    private static Object read(Field real, Object object) {
        try {
            return real.get(object);
        } catch (IllegalAccessException refused) {
            throw Undecided.VALUE;
        }
    }

    private synchronized Object stored(Object object) {
        return values.get(object);
    }

    private synchronized void store(Object object, Object[] cell) {
        values.put(object, cell);
    }

    private synchronized Field findField() {
        if (values != null) return null;
        try {
            Field found = owner().getDeclaredField(isGhost ? "escj$".concat(node.text(2)) : node.text(2));
            if (owner().getClassLoader() != null) found.setAccessible(true);
            return field = found;
        } catch (NoSuchFieldException absent) {
            if (!isGhost) throw Undecided.VALUE;
            values = new WeakTable<>();
            return null;
        }
    }
}
