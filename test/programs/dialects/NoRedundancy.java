// options: --profile escjava2 -noRedundancy
public class NoRedundancy {
    //@ requires_redundantly n > 0;
    static int dropped(int n) { return 1 / n; } // expect: ZeroDiv

    //@ ensures_redundantly false;
    static void unchecked() {} // verdict: verified
}
