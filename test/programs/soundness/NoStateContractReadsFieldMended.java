// The corrected twin of NoStateContractReadsField.java.
class NoStateContractReadsFieldMended {
  static int mode;

  static final class Probe {
    //@ ensures \result == 1;
    static /*@ no_state @*/ int read(int n) {
      return 1;
    }
  }

  static int share(int n) {
    mode = 1;
    //@ ghost int seen = Probe.read(n);
    mode = 2;
    //@ set seen = Probe.read(n);
    return 100 / Probe.read(n);
  }
}
