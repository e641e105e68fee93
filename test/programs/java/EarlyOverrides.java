// A library's constructor may call an override before the subclass has set its fields.
class Dice extends java.util.Random {
    @Override public void setSeed(long seed) { name(); } // needs: jdk

    private int name() { return tag.length(); } // expect: Null

    private final String tag = new String("x");
}

class Coin extends java.util.Random {
    private final String tag = new String("x");

    @Override public void setSeed(long seed) { }

    int length() { return tag.length(); }
}

class Refusal extends RuntimeException {
    private final String tag = new String("x");

    int length() { return tag.length(); }

    @Override public String getLocalizedMessage() { return tag.trim(); }
}
