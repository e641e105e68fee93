package escj.runtime;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Shows a value on one short line. It calls no {@code toString} of the program's, which might have effects. */
final class Display {
    private static final int MOST_ITEMS = 10;
    private static final int LONGEST_TEXT = 60;

    private Display() {}

    static String of(Object value) {
        try {
            return of(value, 2);
        } catch (RuntimeException | IllegalAccessException unreadable) {
            return nameOf(value.getClass());
        }
    }

    private static String of(Object value, int depth) throws IllegalAccessException {
        if (value == null) return "null";
        if (value instanceof String) return quoted((String) value, '"');
        if (value instanceof Character) return quoted(value.toString(), '\'');
        if (value instanceof LocationSet) return "locations of " + of(((LocationSet) value).objects().toArray(), 1);
        if (value instanceof Enum) return ((Enum<?>) value).name();
        if (value instanceof Class) return nameOf((Class<?>) value);
        Class<?> type = value.getClass();
        boolean isPlatform = type.getClassLoader() == null;
        if (isPlatform && (value instanceof Number || value instanceof Boolean)) return value.toString();
        if (value instanceof Throwable) return nameOf(type);
        if (value instanceof StringBuilder) return quoted(value.toString(), '"');
        if (depth == 0) return nameOf(type);
        List<String> parts = new ArrayList<>();
        if (type.isArray()) {
            for (int i = 0; i < Array.getLength(value) && i <= MOST_ITEMS; i++) parts.add(of(Array.get(value, i), depth - 1));
            return joined("[", parts, "]");
        }
        Object contents = value instanceof Mathematical ? ((Mathematical) value).contents() : isPlatform ? value : null;
        if (contents instanceof Map) contents = ((Map<?, ?>) contents).entrySet();
        if (contents instanceof Collection) {
            for (Object item : (Collection<?>) contents) {
                if (parts.size() > MOST_ITEMS) break;
                Map.Entry<?, ?> entry = item instanceof Map.Entry ? (Map.Entry<?, ?>) item : null;
                parts.add(entry == null ? of(item, depth - 1) : of(entry.getKey(), 0) + ": " + of(entry.getValue(), depth - 1));
            }
            return joined("[", parts, "]");
        }
        if (isPlatform || depth < 2) return nameOf(type);
        for (Field field : type.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers()) || field.getName().contains("$")) continue;
            field.setAccessible(true);
            parts.add(field.getName() + ": " + of(field.get(value), 1));
        }
        return joined(nameOf(type) + "{", parts, "}");
    }

    private static String nameOf(Class<?> type) {
        return type.getSimpleName().isEmpty() ? type.getName() : type.getSimpleName();
    }

    private static String joined(String open, List<String> parts, String close) {
        boolean isCut = parts.size() > MOST_ITEMS;
        return open + String.join(", ", isCut ? parts.subList(0, MOST_ITEMS) : parts) + (isCut ? ", ..." : "") + close;
    }

    private static String quoted(String text, char quote) {
        StringBuilder result = new StringBuilder().append(quote);
        for (char each : text.substring(0, Math.min(text.length(), LONGEST_TEXT)).toCharArray()) {
            if (each == quote || each == '\\') result.append('\\').append(each);
            else if (each < ' ' || each > '~') result.append('\\').append('u').append(String.format("%04x", (int) each));
            else result.append(each);
        }
        return result.append(quote).append(text.length() > LONGEST_TEXT ? "..." : "").toString();
    }
}
