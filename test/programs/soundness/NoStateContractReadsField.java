// A no_state method has one value in all states, so its contract cannot tie it to a field.
class NoStateContractReadsField {
  static int mode;

  static final class Probe {
    //@ ensures n == 0 ==> \result == mode;
    static /*@ no_state @*/ int read(int n) {
      return n == 0 ? read(n) : 1;
    }
  }

  static int share(int n) {
    mode = 1;
    //@ ghost int seen = Probe.read(n);
    mode = 2;
    //@ set seen = Probe.read(n);
    return 100 / n; // expect: ZeroDiv
  }
}
