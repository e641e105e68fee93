// The corrected twin of VariantIgnoresGuard.java.
class VariantIgnoresGuardMended {
  //@ requires batch > 0;
  static void drain(int batch) {
    int left = batch;
    //@ loop_invariant 0 <= left;
    //@ decreases left;
    while (left > 0) {
      left--;
    }
  }
}
