package escj.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The clauses of a class and of its supertypes. They are found from the class of an object, so classes that were built
 * apart still meet. Each class gives {@code (clauses type slots invariants staticInvariants definitions memberships)}.
 */
final class ClassClauses {
    private static final Map<Class<?>, ClassClauses> ALL = new ConcurrentHashMap<>();

    /** Those of the class itself first, and those of interfaces last. */
    final List<Node> declarations = new ArrayList<>();
    final Node[] invariants;
    final Node[] staticInvariants;
    /** Enough for any of the clauses. */
    final int slots;
    /** Static invariants bind once the class is initialized. */
    volatile boolean isInitialized;
    private final Map<Member, Group> groups = new ConcurrentHashMap<>();

    private ClassClauses(Class<?> type) {
        List<Class<?>> supertypes = new ArrayList<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) supertypes.add(each);
        for (Class<?> each = type; each != null; each = each.getSuperclass()) addInterfaces(each, supertypes);
        List<Node> all = new ArrayList<>();
        Node[] statics = {};
        int most = 0;
        for (Class<?> each : supertypes) {
            Node declared = Unit.clausesOf(each);
            if (declared == null) continue;
            declarations.add(declared);
            most = Math.max(most, declared.number(1));
            all.addAll(Arrays.asList(declared.list(2)));
            if (each == type) statics = declared.list(3);
        }
        invariants = all.toArray(new Node[0]);
        staticInvariants = statics;
        slots = most;
    }

    private static void addInterfaces(Class<?> type, List<Class<?>> found) {
        for (Class<?> each : type.getInterfaces()) if (!found.contains(each) && found.add(each)) addInterfaces(each, found);
    }

    static ClassClauses of(Class<?> type) {
        if (!ALL.containsKey(type)) ALL.putIfAbsent(type, new ClassClauses(type));
        return ALL.get(type);
    }

    /** The nearest {@code (definition key ...)} of a model field or model method, or a ghost field's first value. */
    Node definition(String key) {
        for (Node declared : declarations) for (Node each : declared.list(4)) if (each.text(0).equals(key)) return each;
        return null;
    }

    Group group(Member field, Class<?> type) {
        if (!groups.containsKey(field)) groups.putIfAbsent(field, new Group(type, field, this));
        return groups.get(field);
    }

    boolean has(Node invariant) {
        for (Node each : invariants) if (each == invariant) return true;
        return false;
    }
}
