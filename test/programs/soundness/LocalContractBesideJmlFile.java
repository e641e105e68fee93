// A .jml file cannot specify a local or anonymous class, so the contract written here is the only one.
class LocalContractBesideJmlFile {
    static void declares() {
        class Counter {
            int total = 1;
            //@ invariant total > 0; // expect: Invariant

            //@ ensures \result > 0; // expect: Post
            int none() {
                return 0;
            }

            //@ ensures \result > 0;
            int some() { // verdict: verified
                return total;
            }

            void reset() {
                total = 0;
            }
        }
    }

    static final Object ANONYMOUS = new Object() {
        /*@ non_null @*/ String name() {
            return null; // expect: NonNullResult
        }
    };
}
