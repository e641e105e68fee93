// A lambda that a static initializer makes runs later, and has no licence to write the class's static fields.
class LambdaInStaticInitializer {
  interface Probe {
    /*@ pure @*/ boolean isUp();
  }

  static final class Pool {
    private Pool() {
    }

    static int size = 1;
    static final Probe PROBE = () -> {
      size = 0; // expect: Modifies
      return true;
    };
  }

  static int share() {
    Pool.size = 1;
    Pool.PROBE.isUp();
    return 100 / Pool.size;
  }
}
