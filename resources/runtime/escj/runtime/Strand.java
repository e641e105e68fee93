package escj.runtime;

import java.util.HashMap;
import java.util.Map;

/** What the checker knows of one thread: its open frames, and the objects made since the first of them. */
final class Strand {
    private static final ThreadLocal<Strand> OWN = new ThreadLocal<>();
    private static final Strand FIRST = new Strand();
    private static final int RECENT = 16;

    private final Thread thread = Thread.currentThread();
    /** Whether a specification is being evaluated. The code that it calls runs unchecked. */
    boolean busy;
    Frame top;
    /** The innermost open call whose routine has a measure. */
    Call measured;

    /** Operands on their way from one inserted call to the next, with none of the program's code between. */
    Object heldArray;
    int heldIndex;
    long heldValue;
    /** Forbidden stores, each of which is reported once it has happened. */
    private Map<Store, Violation> pending;

    /** The stamp of the newest object. Objects are stamped only while a frame is open. */
    long clock;
    /** The newest objects, by their stamps. Most frames close before one of these is pushed out into {@code earlier}. */
    private final Object[] recent = new Object[RECENT];
    private int recentCount;
    private WeakTable<Long> earlier;
    private WeakTable<Boolean> unfinished;

    static Strand current() {
        if (FIRST.thread == Thread.currentThread()) return FIRST;
        Strand own = OWN.get();
        if (own == null) OWN.set(own = new Strand());
        return own;
    }

    void stamp(Object object) {
        int at = (int) ++clock & (RECENT - 1);
        if (recentCount < RECENT) recentCount++;
        else {
            if (earlier == null) earlier = new WeakTable<>();
            earlier.put(recent[at], clock - RECENT);
        }
        recent[at] = object;
    }

    /** 0 for an object that is older than every open frame. */
    long stampOf(Object object) {
        for (int age = 0; age < recentCount; age++) if (recent[((int) clock - age) & (RECENT - 1)] == object) return clock - age;
        Long stamp = earlier == null ? null : earlier.get(object);
        return stamp == null ? 0 : stamp;
    }

    /** Closes the frames above one. */
    void closeTo(Frame frame) {
        top = frame;
        if (frame != null) return;
        while (recentCount > 0) recent[((int) clock - --recentCount) & (RECENT - 1)] = null;
        earlier = null;
    }

    /** Gives the violation that was pending. */
    Violation setPending(Store store, Violation violation) {
        if (pending == null) pending = new HashMap<>();
        return pending.put(store, violation);
    }

    void setUnderConstruction(Object object, boolean is) {
        if (unfinished == null) unfinished = new WeakTable<>();
        if (is) unfinished.put(object, true);
        else unfinished.remove(object);
    }

    boolean isUnderConstruction(Object object) {
        return unfinished != null && unfinished.get(object) != null;
    }
}
