package escj.runtime;

/** An expression has no value. */
final class Undefined extends RuntimeException {
    private static final long serialVersionUID = 1;

    Undefined(String reason) {
        super(reason, null, false, false);
    }
}
