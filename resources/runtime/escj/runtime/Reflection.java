package escj.runtime;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Finds and calls what a specification names, whatever its visibility. */
final class Reflection {
    static final Class<?>[] PRIMITIVES = {
        boolean.class, byte.class, short.class, char.class, int.class, long.class, float.class, double.class, void.class
    };
    /** How many numbers in a row may be unused among those that javac gives to the local classes of one class. */
    private static final int GAP = 20;

    private Reflection() {}

    static Class<?> type(Node node) {
        if (node.resolved == null) node.resolved = find(node);
        return (Class<?>) node.resolved;
    }

    private static Class<?> find(Node node) {
        switch (node.operator) {
            case "array":
                return Array.newInstance(type(node.node(0)), 0).getClass();
            case "member":
                return known(node.unit.load(type(node.node(0)).getName() + "$" + node.text(1)));
            case "local":
                return local(node);
            default:
                for (Class<?> primitive : PRIMITIVES) if (primitive.getName().equals(node.text(0))) return primitive;
                return known(node.unit.load(node.text(0)));
        }
    }

    /** The compiler chooses the number of a local class, so it is known by a method that escj put in it. */
    private static Class<?> local(Node node) {
        String outer = type(node.node(0)).getName();
        for (int number = 1, last = 0; number < last + GAP; number++) {
            Class<?> candidate = node.unit.load(outer + "$" + number + node.text(1));
            if (candidate == null) continue;
            last = number;
            for (Method method : candidate.getDeclaredMethods()) if (method.getName().equals(node.text(2))) return candidate;
        }
        throw Undecided.VALUE;
    }

    private static Class<?> known(Class<?> type) {
        if (type == null) throw Undecided.VALUE;
        return type;
    }

    static Class<?>[] types(Node[] nodes) {
        Class<?>[] types = new Class<?>[nodes.length];
        for (int i = 0; i < types.length; i++) types[i] = type(nodes[i]);
        return types;
    }

    /** {@code (call type name parameterTypes ...)} */
    static Object call(Node node, Object receiver, Object[] arguments) {
        try {
            if (node.resolved == null) node.resolved = method(type(node.node(0)), node.text(1), types(node.list(2)));
            return ((Method) node.resolved).invoke(receiver, arguments);
        } catch (ReflectiveOperationException failure) {
            throw translated(failure, node.text(1));
        }
    }

    private static Method method(Class<?> owner, String name, Class<?>[] parameters) throws NoSuchMethodException {
        Method method;
        try {
            method = owner.getMethod(name, parameters);
        } catch (NoSuchMethodException notPublic) {
            method = declared(owner, name, parameters);
        }
        if (method.getDeclaringClass().getClassLoader() != null) method.setAccessible(true);
        return method;
    }

    private static Method declared(Class<?> owner, String name, Class<?>[] parameters) throws NoSuchMethodException {
        try {
            return owner.getDeclaredMethod(name, parameters);
        } catch (NoSuchMethodException absent) {
            // The specification of an interface may repeat a method of Object.
            return Object.class.getMethod(name, parameters);
        }
    }

    /** The enclosing instance of an inner object, which {@code javac} keeps in a field of its own. */
    static Object outer(Class<?> type, Object inner) {
        try {
            for (Field field : type.getDeclaredFields()) {
                if (!field.isSynthetic() || !field.getName().startsWith("this$")) continue;
                field.setAccessible(true);
                return field.get(inner);
            }
        } catch (IllegalAccessException refused) {
            throw Undecided.VALUE;
        }
        throw Undecided.VALUE;
    }

    /** {@code (new type parameterTypes ...)} */
    static Object construct(Node node, Object[] arguments) {
        try {
            if (node.resolved == null) {
                Constructor<?> found = type(node.node(0)).getDeclaredConstructor(types(node.list(1)));
                if (found.getDeclaringClass().getClassLoader() != null) found.setAccessible(true);
                node.resolved = found;
            }
            return ((Constructor<?>) node.resolved).newInstance(arguments);
        } catch (ReflectiveOperationException failure) {
            throw translated(failure, "the constructor");
        }
    }

    private static RuntimeException translated(ReflectiveOperationException failure, String name) {
        Throwable cause = failure.getCause();
        boolean threw = failure instanceof InvocationTargetException && !(cause instanceof VirtualMachineError);
        return threw ? new Undefined(name + " throws " + cause.getClass().getSimpleName()) : Undecided.VALUE;
    }
}
