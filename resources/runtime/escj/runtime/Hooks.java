package escj.runtime;

/**
 * What the inserted code calls. A hook that stands inside an expression gives its operand back, so each operand is
 * evaluated once, in Java's order, and keeps its type.
 */
public final class Hooks extends Unit {
    public Hooks(Class<?> holder, int version, String... chunks) {
        super(holder, version, chunks);
    }

    /** An array of arguments or locals is null where it would be empty. */
    public Call enter(int site, Object self, Object[] arguments) {
        return new Call(routine(site), self, arguments);
    }

    /** An object of a checked class has come back from its library superclass's constructor. */
    public void born(Object object, boolean hasInvariants) {
        Strand strand = Strand.current();
        if (strand.top != null && strand.stampOf(object) == 0) strand.stamp(object);
        if (hasInvariants) strand.setUnderConstruction(object, true);
    }

    /** Stamps a new object, and the rows of an array down to a depth. */
    public <T> T made(int depth, T object) {
        Strand strand = Strand.current();
        if (strand.top == null || object == null) return object;
        strand.stamp(object);
        if (depth > 1 && object instanceof Object[]) for (Object row : (Object[]) object) made(depth - 1, row);
        return object;
    }

    /** Runs the initializer of a ghost field: {@code (initializer slots set)}. */
    public void initialize(int site, Object self) {
        Ghosts.run(node(site).node(1), new Scope(self, node(site).number(0)), Strand.current());
    }

    /** A class is initialized: {@code (initialized type place slots clauses)}. */
    public void initialized(int site) {
        Node node = node(site);
        Strand strand = Strand.current();
        ClassClauses clauses = ClassClauses.of(Reflection.type(node.node(0)));
        clauses.isInitialized = true;
        if (strand.busy) return;
        for (Node each : node.list(3)) Clauses.check(each, new Scope(null, node.number(2)), strand, null);
        for (Node each : clauses.staticInvariants) Clauses.check(each, new Scope(null, clauses.slots), strand, node.node(1));
    }

    /** Before a read that has conditions: {@code (read place slots conditions isStatic)}. */
    public <T> T reading(int site, T object) {
        Strand strand = Strand.current();
        Node read = node(site);
        if (strand.busy || object == null && !read.flag(3)) return object;
        for (Node each : read.list(2)) Clauses.check(each, new Scope(object, read.number(1)), strand, read.node(0));
        return object;
    }

    /** Gives the site that {@code stored} takes for no store. */
    public int readOf(int site, Object object) {
        reading(site, object);
        return 0;
    }

    // Stores: stored(at(site, this), f = v), stored(site, via(site, e).f = v), and
    // stored(site, hold(a)[index(site, held(), i)] = v).

    public int at(int site, Object object) {
        store(site).beforeField(object);
        return site;
    }

    public <T> T via(int site, T object) {
        store(site).beforeField(object);
        return object;
    }

    public <T> T hold(T array) {
        Strand.current().heldArray = array;
        return array;
    }

    public Object held() {
        Strand strand = Strand.current();
        Object array = strand.heldArray;
        strand.heldArray = null;
        return array;
    }

    public int index(int site, Object array, int index) {
        store(site).beforeElement(array, index);
        return index;
    }

    private void after(int site, boolean isNull) {
        if (site != 0) store(site).after(isNull);
    }

    /** The initializer of a non-null variable. */
    public <T> T given(int site, T value) { if (hasFailedStore || value == null) after(site, value == null); return value; }

    public <T> T stored(int site, T value) { if (hasFailedStore || value == null) after(site, value == null); return value; }
    public boolean stored(int site, boolean value) { if (hasFailedStore) after(site, false); return value; }
    public byte stored(int site, byte value) { if (hasFailedStore) after(site, false); return value; }
    public short stored(int site, short value) { if (hasFailedStore) after(site, false); return value; }
    public char stored(int site, char value) { if (hasFailedStore) after(site, false); return value; }
    public int stored(int site, int value) { if (hasFailedStore) after(site, false); return value; }
    public long stored(int site, long value) { if (hasFailedStore) after(site, false); return value; }
    public float stored(int site, float value) { if (hasFailedStore) after(site, false); return value; }
    public double stored(int site, double value) { if (hasFailedStore) after(site, false); return value; }

    // The library's stores: fill(whole(site, a), v), and fill(hold(a), from(held(), i), to(site, held(), start(), j), v).

    public void arraycopy(int site, Object source, int from, Object target, int to, int length) {
        store(site).beforeRange(target, to, to + length);
        System.arraycopy(source, from, target, to, length);
        after(site, false);
    }

    public <T> T whole(int site, T array) {
        if (array != null) to(site, array, 0, java.lang.reflect.Array.getLength(array));
        return array;
    }

    public int from(Object array, int index) {
        hold(array);
        return Strand.current().heldIndex = index;
    }

    public int start() {
        return Strand.current().heldIndex;
    }

    public int to(int site, Object array, int from, int to) {
        store(site).beforeRange(array, from, to);
        after(site, false);
        return to;
    }

    // Arithmetic, at a site (overflow place text). Each gives Java's own result.

    public int ints(int site, char operator, int a, int b) {
        long exact = operator == '+' ? (long) a + b : operator == '-' ? (long) a - b
            : operator == '*' ? (long) a * b : (long) a / b;
        if (exact != (int) exact) overflow(site, "int", a, operator, b);
        return (int) exact;
    }

    public long longs(int site, char operator, long a, long b) {
        // No sum or product of two such numbers overflows.
        boolean areSmall = operator == '*' ? a == (int) a && b == (int) b : a == a << 1 >> 1 && b == b << 1 >> 1;
        if (!areSmall && Arithmetic.overflows(operator, a, b)) overflow(site, "long", a, operator, b);
        return operator == '+' ? a + b : operator == '-' ? a - b : operator == '*' ? a * b : a / b;
    }

    /** For {@code a op= b}. Gives {@code b}. */
    public int intOperand(int site, char operator, long a, int b) {
        if (b != 0) ints(site, operator, (int) a, b);
        return b;
    }

    public long longOperand(int site, char operator, long a, long b) {
        if (b != 0) longs(site, operator, a, b);
        return b;
    }

    public int intDividend(int value) {
        Strand.current().heldValue = value;
        return value;
    }

    public long longDividend(long value) {
        return Strand.current().heldValue = value;
    }

    /** The dividend, or the target of the compound assignment, that has just been evaluated. */
    public long current() {
        return Strand.current().heldValue;
    }

    /** For {@code -}, {@code ++} and {@code --}, which overflow just where the value is {@code extreme}. */
    public int unless(int site, int extreme, int value) {
        if (value == extreme) overflow(site, "int", null);
        return value;
    }

    public long unless(int site, long extreme, long value) {
        if (value == extreme) overflow(site, "long", null);
        return value;
    }

    /** The operand of a narrowing cast. */
    public long narrowed(int site, String type, long value) {
        if (!Arithmetic.cast(type, value).equals(value)) overflow(site, type, Long.toString(value));
        return value;
    }

    private void overflow(int site, String type, long a, char operator, long b) {
        if (!Violation.wasPrinted("Overflow", node(site).node(0), null)) overflow(site, type, a + " " + operator + " " + b);
    }

    private void overflow(int site, String type, String values) {
        if (Strand.current().busy) return;
        Node node = node(site);
        Violation violation = new Violation("Overflow", node.text(1) + " does not fit the type " + type, node.node(0), null);
        (values == null ? violation : violation.with(values)).report();
    }
}
