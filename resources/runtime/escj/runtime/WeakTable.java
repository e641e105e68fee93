package escj.runtime;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;

/** A map by identity that keeps no key alive. */
final class WeakTable<V> {
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
    private final Map<Key, V> entries = new HashMap<>();

    V get(Object object) {
        return entries.isEmpty() ? null : entries.get(new Key(object, null));
    }

    void put(Object object, V value) {
        for (Reference<?> key; (key = collected.poll()) != null; ) entries.remove(key);
        entries.put(new Key(object, collected), value);
    }

    void remove(Object object) {
        entries.remove(new Key(object, null));
    }

    private static final class Key extends WeakReference<Object> {
        private final int hash;

        Key(Object object, ReferenceQueue<Object> queue) {
            super(object, queue);
            hash = System.identityHashCode(object);
        }

        @Override
        public int hashCode() {
            return hash;
        }

        @Override
        public boolean equals(Object other) {
            return other == this || other instanceof Key && get() != null && get() == ((Key) other).get();
        }
    }
}
