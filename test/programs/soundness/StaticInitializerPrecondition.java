// Nobody establishes the precondition of a static initializer.
class StaticInitializerPrecondition {
  static final class Config {
    static int workers;
  }

  static final class Quota {
    private Quota() {
    }

    static int each;

    static {
      each = 100 / Config.workers;
    }

    //@ requires Config.workers > 0; // expect: Pre
    //@ static_initializer
  }
}
