package escj.runtime;

/** The value of an expression cannot be found by running it. A clause that depends on it is passed over. */
final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1;
    static final Undecided VALUE = new Undecided();

    private Undecided() {
        super(null, null, false, false);
    }
}
