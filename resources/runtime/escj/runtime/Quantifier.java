package escj.runtime;

/** Evaluates {@code (quantified name ranges filter body empty)}, where {@code empty} is the value over no items. */
final class Quantifier extends Ranges {
    private final Node node;
    private final Scope scope;
    private final String name;
    private Object total;
    private boolean isUndecided;

    private Quantifier(Node node, Scope scope) {
        super(node.list(1), scope, 0);
        this.node = node;
        this.scope = scope;
        name = node.text(0);
    }

    static Object value(Node node, Scope scope) {
        Quantifier quantifier = new Quantifier(node, scope);
        if (quantifier.run() && quantifier.isUndecided) throw Undecided.VALUE;
        return quantifier.total == null ? Evaluator.value(node.node(4), scope) : quantifier.total;
    }

    @Override
    boolean visit() {
        try {
            return !Evaluator.test(node.node(2), scope) || add(Evaluator.value(node.node(3), scope));
        } catch (Undecided unknown) {
            isUndecided = true;
            return true;
        }
    }

    private boolean add(Object item) {
        switch (name) {
            case "forall":
                if ((Boolean) item) return true;
                scope.witness = scope.witness == null ? describe() : describe() + ", " + scope.witness;
                total = false;
                return false;
            case "exists":
                scope.witness = null;
                if ((Boolean) item) total = true;
                return total == null;
            case "infinite_union":
                if (total == null) total = new LocationSet();
                ((LocationSet) total).addAll((LocationSet) item);
                return true;
            case "sum":
            case "product":
                total = total == null ? item : Arithmetic.apply(name.equals("sum") ? "+" : "*", total, item);
                return true;
            default:
                if (total == null || Arithmetic.test(name.equals("max") ? ">" : "<", item, total)) total = item;
                return true;
        }
    }
}
