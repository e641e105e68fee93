package escj.runtime;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/** Copied values of locations. It runs none of the program's code. */
final class Table implements Past {
    private final Map<Object, Map<Object, Object>> objects = new IdentityHashMap<>();

    @Override
    public Object get(Object object, Object key) {
        Map<Object, Object> values = objects.get(object);
        return values == null ? ABSENT : values.getOrDefault(key, ABSENT);
    }

    void put(Object object, Object key, Object value) {
        Map<Object, Object> values = objects.get(object);
        if (values == null) objects.put(object, values = new HashMap<>(4));
        values.put(key, value);
    }
}
