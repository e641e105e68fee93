package escj.runtime;

import java.lang.reflect.Array;

/**
 * The locations that one open call or loop may write: {@code (frame place text locations)}, as it stood on entry.
 *
 * <p>Data groups are unfolded lazily, breadth first, and only until a store is found among them. A pivot that is
 * overwritten before then leaves its old value here, so that its old target stays in the frame and the new one stays out.
 */
final class Frame implements Past {
    /** Most frames have no more shares than this, and are searched without the cost of identity hashes. */
    private static final int SMALL = 8;

    /** Null where everything may be written, and the frame is open only so that new objects are stamped. */
    final Node clause;
    final Call call;
    final long stamp;
    final Frame outer;
    private boolean allowsAll;
    /** The members of the sets that it names. */
    private LocationSet members;
    /** The shares found so far: one chain while they are few, and then a hash table of chains. */
    private Share chain;
    private Share[] chains;
    private int size;
    /** The object of the last share. */
    private Object newest;
    /** The groups whose mapped locations are still to be added. */
    private Share firstFolded;
    private Share lastFolded;
    private boolean hasPivots;

    /** Some locations of one object: a group, a range of elements, or else every field. Or the old value of a pivot. */
    private static final class Share {
        Object object;
        Group group;
        long[] range;
        Member pivot;
        Object value;
        int hash;
        Share next;
        Share nextFolded;
    }

    Frame(Node clause, Location[] locations, Call call) {
        this.clause = clause;
        this.call = call;
        stamp = call.strand.clock;
        outer = call.strand.top;
        if (clause == null) allowsAll = true;
        else for (Location location : locations) add(location, call.self, call);
    }

    private void add(Location location, Object self, Scope scope) {
        if (location.path == null) {
            evaluate(location.node, scope);
            return;
        }
        Object object = self;
        for (Member field : location.path) {
            if (object == null) return;
            Object earlier = hasPivots ? get(object, field) : ABSENT;
            object = earlier == ABSENT ? field.get(object) : earlier;
            if (field.isGhost && object instanceof Clauses.Failure) {
                allowsAll = true;
                return;
            }
        }
        if (object != null) addGroup(object, Group.of(location.field, object));
    }

    private void evaluate(Node location, Scope scope) {
        Strand strand = call.strand;
        boolean wasBusy = strand.busy;
        strand.busy = true;
        try {
            evaluateOrThrow(location, scope);
        } catch (Undefined none) {
            // A path through null, or past the end of an array, names no location.
        } catch (RuntimeException unknown) {
            allowsAll = true;
        } finally {
            strand.busy = wasBusy;
        }
    }

    private void evaluateOrThrow(Node location, Scope scope) {
        switch (location.operator) {
            case "location":
                Member field = Member.of(location.node(0));
                Object owner = field.isStatic ? Member.STATIC : Evaluator.value(location.node(1), scope);
                if (owner != null) addGroup(owner, Group.of(field, owner));
                return;
            case "fields":
                Object object = Evaluator.value(location.node(0), scope);
                if (object == null) return;
                share(object);
                for (Node declared : ClassClauses.of(object.getClass()).declarations) {
                    for (Node membership : declared.list(5)) {
                        Member group = Member.of(membership.node(0));
                        if (!group.isStatic) addGroup(object, Group.of(group, object));
                    }
                }
                return;
            case "set":
                if (members == null) members = new LocationSet();
                members.addAll((LocationSet) Evaluator.value(location.node(0), scope));
                return;
            case "elements":
            case "each":
                addRange(location, scope);
                return;
            default:
                allowsAll = true;
        }
    }

    /** {@code (elements array from to)}, or {@code (each array from to slot location)}. */
    private void addRange(Node location, Scope scope) {
        Object array = Evaluator.value(location.node(0), scope);
        if (array == null) return;
        long from = Math.max(0, bound(location.optional(1), scope, 0));
        long to = Math.min(Array.getLength(array) - 1, bound(location.optional(2), scope, Long.MAX_VALUE));
        if (location.is("elements")) {
            share(array).range = new long[] {from, to};
            return;
        }
        for (long index = from; index <= to; index++) {
            scope.slots[location.number(3)] = index;
            evaluate(location.node(4), scope);
        }
    }

    static long bound(Node end, Scope scope, long otherwise) {
        return end == null ? otherwise : Arithmetic.clamped(Evaluator.value(end, scope));
    }

    /** A chain that holds all the shares of an object. */
    private Share chainOf(Object object) {
        return chains == null ? chain : chains[System.identityHashCode(object) & (chains.length - 1)];
    }

    private Share share(Object object) {
        if (++size > (chains == null ? SMALL : chains.length)) grow();
        Share share = new Share();
        share.object = newest = object;
        if (chains == null) {
            share.next = chain;
            chain = share;
        } else {
            int at = (share.hash = System.identityHashCode(object)) & (chains.length - 1);
            share.next = chains[at];
            chains[at] = share;
        }
        return share;
    }

    private void grow() {
        boolean isHashed = chains != null;
        Share[] old = isHashed ? chains : new Share[] {chain};
        chains = new Share[Integer.highestOneBit(size) * (size < 1 << 16 ? 16 : 2)];
        for (Share first : old) {
            for (Share share = first, next; share != null; share = next) {
                next = share.next;
                if (!isHashed) share.hash = System.identityHashCode(share.object);
                share.next = chains[share.hash & (chains.length - 1)];
                chains[share.hash & (chains.length - 1)] = share;
            }
        }
    }

    private void addGroup(Object object, Group group) {
        for (Share each = size == 0 ? null : chainOf(object); each != null; each = each.next) {
            if (each.object == object && each.group == group) return;
        }
        Share share = share(object);
        share.group = group;
        if (group.mapped.length == 0) return;
        if (firstFolded == null) firstFolded = share;
        else lastFolded.nextFolded = share;
        lastFolded = share;
    }

    /** {@code key} is a field, or the index of an element. */
    boolean allows(Object object, Object key) {
        if (allowsAll || holds(object, key) || call.constructs(object) || unfoldsTo(object, key)) return true;
        return members != null && members.has(object, key);
    }

    private boolean unfoldsTo(Object object, Object key) {
        while (firstFolded != null) {
            int before = size;
            unfoldNext();
            boolean mayHold = size > before + 1 || size > before && newest == object;
            if (allowsAll || mayHold && holds(object, key)) return true;
        }
        return false;
    }

    private void unfoldNext() {
        Share folded = firstFolded;
        firstFolded = folded.nextFolded;
        for (Location location : folded.group.mapped) {
            Scope scope = location.path == null ? new Scope(folded.object, folded.group.slots) : null;
            if (scope != null) scope.past = this;
            add(location, folded.object, scope);
        }
    }

    private boolean holds(Object object, Object key) {
        for (Share share = chainOf(object); share != null; share = share.next) {
            if (share.object != object || share.pivot != null) continue;
            if (share.group != null) {
                for (Member field : share.group.fields) if (field == key) return true;
            } else if (share.range == null ? key instanceof Member : key instanceof Integer && isIn((Integer) key, share.range)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isIn(int index, long[] range) {
        return range[0] <= index && index <= range[1];
    }

    @Override
    public Object get(Object object, Object key) {
        for (Share share = chainOf(object); share != null; share = share.next) {
            if (share.object == object && share.pivot == key) return share.value;
        }
        return ABSENT;
    }

    /** Keeps the value of a pivot that is about to be overwritten. */
    void remember(Object object, Object key) {
        if (firstFolded == null || hasPivots && get(object, key) != ABSENT) return;
        // An array may have many pivots, which would all share one chain.
        if (key instanceof Integer) {
            while (firstFolded != null) unfoldNext();
            return;
        }
        Share share = share(object);
        share.pivot = (Member) key;
        share.value = share.pivot.get(object);
        hasPivots = true;
    }

    /**
     * Whether this frame binds the code that is running. It does not once a class began to initialize above it, nor
     * after its constructor failed in {@code super(...)}, which no handler can enclose. Only a forbidden store asks.
     */
    boolean binds() {
        int calls = 0;
        Call last = null;
        for (Frame each = call.strand.top; each != outer; each = each.outer) {
            if (each.call != last && each.call.routine == call.routine) calls++;
            last = each.call;
        }
        StackTraceElement[] trace = new Throwable().getStackTrace();
        for (StackTraceElement element : trace) {
            if (call.routine.contains(element) && --calls == 0) return true;
            if (element.getMethodName().equals("<clinit>")) return false;
        }
        allowsAll = call.isInPrologue() && trace.length < Violation.LONGEST_TRACE;
        return !allowsAll;
    }
}
