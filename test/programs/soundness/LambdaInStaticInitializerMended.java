// The corrected twin of LambdaInStaticInitializer.java.
class LambdaInStaticInitializerMended {
  interface Probe {
    /*@ pure @*/ boolean isUp();
  }

  static final class Pool {
    private Pool() {
    }

    static int size = 1;
    static final Probe PROBE = () -> {
      return true;
    };
  }

  static int share() {
    Pool.size = 1;
    Pool.PROBE.isUp();
    return 100 / Pool.size;
  }
}
