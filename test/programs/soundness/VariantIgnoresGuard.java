// The loop's condition undoes the decrease, so the loop never ends.
class VariantIgnoresGuard {
  //@ requires batch > 0;
  static void drain(int batch) {
    int left = batch;
    //@ loop_invariant 0 <= left;
    //@ decreases left;
    while ((left = batch) > 0) { // expect: Decreases
      left--;
    }
  }
}
