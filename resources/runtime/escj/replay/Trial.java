package escj.runtime;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds one input and makes the call: {@code (trial steps owner form name parameterTypes receiver arguments)}. */
final class Trial {
    private final Node node;
    /** What has been built, by name. */
    final Map<String, Object> objects = new LinkedHashMap<>();

    Trial(Node node) {
        this.node = node;
    }

    /** Initializing a class is part of the call only where that is the routine. */
    void build() throws ReflectiveOperationException {
        if (!isInitializer()) Class.forName(owner().getName());
        for (Node step : node.list(0)) run(step);
    }

    Class<?> owner() throws ClassNotFoundException {
        return type(node.node(1));
    }

    boolean isInitializer() {
        return node.text(2).equals("staticInitializer");
    }

    Object call() throws ReflectiveOperationException {
        if (isInitializer()) return Class.forName(owner().getName());
        Class<?>[] types = types(node.list(4));
        Object[] arguments = values(node.list(6));
        if (node.text(2).equals("constructor")) return open(owner().getDeclaredConstructor(types)).newInstance(arguments);
        return open(owner().getDeclaredMethod(node.text(3), types)).invoke(value(node.node(5)), arguments);
    }

    boolean isObserved() {
        return node.list(8).length > 0;
    }

    /** The values of the paths that are to be read before the call, or after it. */
    List<String> observe(boolean isAfter, Object result) {
        List<String> values = new ArrayList<>();
        for (Node path : node.list(isAfter ? 8 : 7)) {
            try {
                values.add(read(path, result));
            } catch (ReflectiveOperationException | RuntimeException failure) {
                values.add("undefined");
            }
        }
        return values;
    }

    private String read(Node path, Object result) throws ReflectiveOperationException {
        String root = path.text(0);
        boolean isConstructor = node.text(2).equals("constructor");
        Object value = null;
        if (root.equals("result")) value = result;
        else if (root.equals("this")) value = isConstructor ? result : value(node.node(5));
        else if (!root.equals("static")) value = value(node.list(6)[node.list(6).length + Integer.parseInt(root)]);
        for (Node field : path.list(1)) value = open(type(field.node(0)).getDeclaredField(field.text(1))).get(value);
        if (!path.flag(2) || value == null) return publicView(value);
        List<String> elements = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) elements.add(publicView(Array.get(value, i)));
        return elements.toString();
    }

    /** Which object a reference is means nothing in another run, so that shows only its class. */
    private static String publicView(Object value) {
        if (value instanceof String) return '"' + (String) value + '"';
        if (value == null || value instanceof Boolean || value instanceof Character) return String.valueOf(value);
        if (value instanceof Enum) return ((Enum<?>) value).name();
        if (value instanceof Number && value.getClass().getName().startsWith("java.lang.")) return value.toString();
        Class<?> type = value.getClass();
        if (!type.isArray()) return type.isSynthetic() ? "a lambda" : "a " + type.getName();
        return "an array of length " + Array.getLength(value);
    }

    @SuppressWarnings("unchecked")
    private void run(Node step) throws ReflectiveOperationException {
        switch (step.operator) {
            case "new":
                objects.put(step.text(0), make(type(step.node(1)), step));
                break;
            case "optional":
                objects.put(step.text(0), Optional.ofNullable(value(step.node(1))));
                break;
            case "array":
                objects.put(step.text(0), Array.newInstance(type(step.node(1)), step.number(2)));
                break;
            case "set":
                Object stored = value(step.node(4));
                Field field = open(type(step.node(1)).getDeclaredField(step.text(2)));
                field.set(value(step.node(0)), step.flag(3) ? new Object[] {stored} : stored);
                break;
            case "fill":
                Object array = value(step.node(0));
                Object cell = value(step.node(3));
                for (int index = step.number(1); index < step.number(2); index++) Array.set(array, index, cell);
                break;
            default:
                Object[] values = values(step.list(1));
                if (values.length == 1) ((Collection<Object>) value(step.node(0))).add(values[0]);
                else ((Map<Object, Object>) value(step.node(0))).put(values[0], values[1]);
        }
    }

    private Object make(Class<?> type, Node step) throws ReflectiveOperationException {
        if (step.optional(2) != null) {
            return open(type.getDeclaredConstructor(types(step.list(2)))).newInstance(values(step.list(3)));
        }
        Field unsafe = open(Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe"));
        return unsafe.getType().getMethod("allocateInstance", Class.class).invoke(unsafe.get(null), type);
    }

    private static <T extends AccessibleObject> T open(T member) {
        member.setAccessible(true);
        return member;
    }

    private Object[] values(Node[] nodes) throws ReflectiveOperationException {
        Object[] values = new Object[nodes.length];
        for (int i = 0; i < values.length; i++) values[i] = value(nodes[i]);
        return values;
    }

    private Object value(Node value) throws ReflectiveOperationException {
        switch (value.operator) {
            case "variable": return objects.get(value.text(0));
            case "string": return value.flag(1) ? new String(value.text(0)) : value.text(0).intern();
            case "constant": return open(type(value.node(0)).getDeclaredField(value.text(1))).get(null);
            case "primitive": return primitive(value.text(0), value.text(1));
            default: return null;
        }
    }

    private static Object primitive(String type, String text) {
        switch (type) {
            case "boolean": return Boolean.valueOf(text);
            case "float": return Float.valueOf(text);
            case "double": return Double.valueOf(text);
            default: return Arithmetic.boxed(type, Long.valueOf(text));
        }
    }

    private static Class<?>[] types(Node[] nodes) throws ClassNotFoundException {
        Class<?>[] types = new Class<?>[nodes.length];
        for (int i = 0; i < types.length; i++) types[i] = type(nodes[i]);
        return types;
    }

    private static Class<?> type(Node type) throws ClassNotFoundException {
        if (type.is("array")) return Array.newInstance(type(type.node(0)), 0).getClass();
        for (Class<?> primitive : Reflection.PRIMITIVES) if (primitive.getName().equals(type.text(0))) return primitive;
        return Class.forName(type.text(0), false, Trial.class.getClassLoader());
    }
}
