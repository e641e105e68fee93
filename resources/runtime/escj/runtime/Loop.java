package escj.runtime;

/** One run of {@code (loop locals place count invariants variants frame onInit onTurn last)}. */
public final class Loop {
    private final Node node;
    private final Call call;
    private final Frame below;
    private final Node[] variants;
    private final Object[] values;
    private long count;
    private boolean isLeft;

    Loop(Node node, Call call) {
        this.node = node;
        this.call = call;
        below = call.strand.top;
        variants = node.list(4);
        values = new Object[variants.length];
    }

    /** Before each test of the guard. Its result only lets it stand in the guard, as an argument of {@code after}. */
    public boolean head(Object[] locals) {
        call.bind(node.node(0), locals);
        arrive();
        if (!call.isChecked) return true;
        Node frame = count == 0 ? node.optional(5) : null;
        if (frame != null) call.strand.top = new Frame(frame, Location.all(frame.list(2)), call);
        for (Node invariant : node.list(3)) Clauses.check(invariant, call, call.strand, null);
        for (int i = 0; i < variants.length; i++) measure(i);
        return true;
    }

    public boolean after(boolean head, boolean operand) {
        return operand;
    }

    public <T> T after(boolean head, T operand) {
        return operand;
    }

    private void arrive() {
        call.slots[node.number(2)] = count;
        if (count == 0) Olds.capture(node.list(6), call, call.strand);
        Olds.capture(node.list(7), call, call.strand);
    }

    /** A variant is {@code (variant place text value)}. */
    private void measure(int index) {
        Node variant = variants[index];
        Object before = values[index];
        Object now = values[index] = Clauses.attempt(variant.node(2), call, call.strand);
        if (!(before instanceof Number && now instanceof Number) || Arithmetic.compare(now, before) < 0) return;
        new Violation("Decreases", "The variant does not decrease: " + variant.text(1), variant.node(0), null)
            .with("before", Display.of(before)).with("now", Display.of(now)).report();
    }

    /** At the start of the body. */
    public void turn() {
        count++;
        if (!call.isChecked) return;
        for (int i = 0; i < variants.length; i++) {
            Node place = variants[i].node(0);
            if (values[i] instanceof Clauses.Failure) {
                Clauses.Failure failure = (Clauses.Failure) values[i];
                if (failure.reason instanceof Undefined) Clauses.undefined(failure, place).report();
            } else if (Arithmetic.compare(values[i], 0L) < 0) {
                new Violation("DecreasesBound", "The variant is negative: " + variants[i].text(1), place, null)
                    .with("variant", Display.of(values[i])).report();
            }
        }
    }

    /** A {@code break} leaves a for-each loop. */
    public void leave() {
        isLeft = true;
    }

    /** After a for-each loop, which has no guard to stand in: {@code (last locals invariants)}. */
    public void last(Object[] locals) {
        if (isLeft || !call.isChecked) return;
        call.bind(node.node(8).node(0), locals);
        arrive();
        for (Node invariant : node.node(8).list(1)) Clauses.check(invariant, call, call.strand, null);
    }

    /** Closes the loop's frame. */
    public void close() {
        call.strand.closeTo(below);
    }
}
