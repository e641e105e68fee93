import java.lang.reflect.Array;
import java.math.BigInteger;
import java.time.*;
import java.time.temporal.TemporalAccessor;
import java.util.*;
import java.util.regex.Matcher;
import java.util.stream.*;

/** Writes objects as JSON, each with the values of the model fields that can be observed of it. */
class Snapshots {
    private static final int LONGEST = 500;
    private static final Map<Class<?>, String> SUPERTYPES = new HashMap<>();

    private final Map<Object, Integer> numbers = new IdentityHashMap<>();
    private final Map<Object, Object> canonical = new HashMap<>();
    private final Map<List<Integer>, Object> entries = new HashMap<>();
    private Deque<Object> pending = new ArrayDeque<>();

    static boolean isHuge(Object value) {
        if (value instanceof CharSequence text) return text.length() > LONGEST;
        if (value instanceof Collection<?> all) return !isStale(all) && all.size() > LONGEST;
        return value != null && value.getClass().isArray() && Array.getLength(value) > LONGEST;
    }

    /** A collection that can no longer be read, such as a sublist whose list has changed in size. */
    static boolean isStale(Object value) {
        try {
            if (value instanceof Collection<?> all) all.iterator().forEachRemaining(each -> {});
            return false;
        } catch (ConcurrentModificationException e) {
            return true;
        }
    }

    /** The class itself comes first. */
    static String supertypes(Class<?> type) {
        return SUPERTYPES.computeIfAbsent(type, first -> list(above(first).distinct().map(each -> '"' + each.getTypeName() + '"')));
    }

    private static Stream<Class<?>> above(Class<?> type) {
        Stream<Class<?>> parents = Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
        Stream<Class<?>> arrays = type.isArray() && !type.getComponentType().isPrimitive() ? Stream.of(Object[].class) : Stream.empty();
        return Stream.concat(Stream.concat(Stream.of(type), arrays), parents.flatMap(Snapshots::above));
    }

    private static String list(Stream<String> values) {
        return values.collect(Collectors.joining(",", "[", "]"));
    }

    String value(Object value, Class<?> type) {
        if (value == null || type == boolean.class) return String.valueOf(value);
        if (type == char.class) return "\"i" + (int) (Character) value + '"';
        if (type == float.class || type == double.class) return "\"f" + ((Number) value).doubleValue() + '"';
        return type.isPrimitive() ? "\"i" + value + '"' : "\"@" + number(value) + '"';
    }

    private int number(Object object) {
        // Some maps make their entries anew each time, so an entry is known by its key and value.
        if (object instanceof Map.Entry<?, ?> entry) {
            object = entries.computeIfAbsent(List.of(number(entry.getKey()), number(entry.getValue())),
                absent -> new AbstractMap.SimpleImmutableEntry<>(entry));
        }
        if (object == null) return -1;
        pending.add(object);
        return numbers.computeIfAbsent(object, absent -> numbers.size());
    }

    /** These objects, and all that they lead to. */
    String of(List<Object> roots) {
        pending = new ArrayDeque<>();
        Map<Integer, String> written = new TreeMap<>();
        for (Object root : roots) if (!isStale(root)) number(root);
        while (!pending.isEmpty()) {
            Object next = pending.remove();
            if (!written.containsKey(numbers.get(next))) written.put(numbers.get(next), describe(next));
        }
        return written.entrySet().stream().map(each -> "\"@" + each.getKey() + "\":" + each.getValue())
            .collect(Collectors.joining(",", "{", "}"));
    }

    private String describe(Object object) {
        Map<String, String> fields = new TreeMap<>(Map.of("types", supertypes(object.getClass())));
        if (object instanceof CharSequence text) fields.put("chars", list(text.chars().mapToObj(c -> value(c, int.class))));
        if (object instanceof CharSequence text) fields.put("length()", value(text.length(), int.class));
        if (object instanceof String text) fields.putAll(Map.of("canonical", reference(text.intern()), "isBlank()", "" + text.isBlank()));
        Samples.PRIMITIVES.forEach((primitive, box) -> {
            if (!box.isInstance(object)) return;
            fields.put("boxed", value(object, primitive));
            fields.put("canonical", reference(canonical.computeIfAbsent(object, Snapshots::shared)));
        });
        if (object.getClass().isArray()) {
            Class<?> element = object.getClass().getComponentType();
            fields.put("cells", list(IntStream.range(0, Array.getLength(object)).mapToObj(i -> value(Array.get(object, i), element))));
        }
        if (object instanceof Collection<?> all) fields.put("contents", references(all));
        if (object instanceof Map<?, ?> map) fields.putAll(Map.of("keys", references(map.keySet()), "values", references(map.values())));
        if (object instanceof Map.Entry<?, ?> entry) fields.putAll(Map.of("key", reference(entry.getKey()), "value", reference(entry.getValue())));
        if (object instanceof Class<?> type) fields.put("name", '"' + type.getTypeName() + '"');
        if (object instanceof Optional<?> optional) fields.put("content", reference(optional.orElse(null)));
        if (object instanceof BigInteger) fields.put("value", value(object, long.class));
        if (object instanceof Enum<?> constant) fields.put("position", value(constant.ordinal(), int.class));
        if (object instanceof Throwable thrown) fields.put("detail", reference(thrown.getMessage()));
        if (object instanceof OptionalInt optional) fields.put("present", "" + optional.isPresent());
        if (object instanceof OptionalDouble optional) fields.put("present", "" + optional.isPresent());
        if (object instanceof Matcher matcher) fields.put("matched", "" + hasMatch(matcher));
        if (object instanceof Scanner scanner) fields.putAll(lookAhead(scanner));
        Probe probe = Probe.behind(object);
        if (probe != null) fields.putAll(Map.of("givesNoNull", "" + probe.givesNoNull, "getsNoNull", "" + probe.getsNoNull));
        if (object instanceof LocalDate || object instanceof LocalDateTime) {
            LocalDate date = LocalDate.from((TemporalAccessor) object);
            fields.put("year", value(date.getYear(), int.class));
            fields.put("month", value(date.getMonthValue(), int.class));
            fields.put("day", value(date.getDayOfMonth(), int.class));
        }
        return fields.entrySet().stream().map(each -> '"' + each.getKey() + "\":" + each.getValue())
            .collect(Collectors.joining(",", "{", "}"));
    }

    private static boolean hasMatch(Matcher matcher) {
        try {
            return matcher.start(0) >= 0;
        } catch (IllegalStateException e) {
            return false;
        }
    }

    /** The results of the pure methods that a scanner's preconditions call. A closed one has none. */
    private static Map<String, String> lookAhead(Scanner in) {
        try {
            return Map.of("hasNext()", "" + in.hasNext(), "hasNextLine()", "" + in.hasNextLine(), "hasNextInt()",
                "" + in.hasNextInt(), "hasNextLong()", "" + in.hasNextLong(), "hasNextDouble()", "" + in.hasNextDouble(),
                "hasNextBoolean()", "" + in.hasNextBoolean());
        } catch (IllegalStateException e) {
            return Map.of();
        }
    }

    /** The box that a boxing conversion gives. */
    private static Object shared(Object box) {
        if (box instanceof Integer value) return (int) value;
        if (box instanceof Long value) return (long) value;
        if (box instanceof Short value) return (short) value;
        if (box instanceof Byte value) return (byte) value;
        if (box instanceof Character value) return (char) value;
        return box instanceof Boolean value ? (Object) (boolean) value : box;
    }

    private String reference(Object object) {
        return value(object, Object.class);
    }

    private String references(Collection<?> all) {
        List<String> values = new ArrayList<>();
        for (Object each : all) values.add(reference(each));
        return list(values.stream());
    }
}
