// The corrected twin of StaticInitializerPrecondition.java.
class StaticInitializerPreconditionMended {
  static final class Config {
    static int workers;
  }

  static final class Quota {
    private Quota() {
    }

    static int each;

    static {
      each = Config.workers > 0 ? 100 / Config.workers : 0;
    }

    //@ ensures each >= 0;
    //@ static_initializer
  }
}
