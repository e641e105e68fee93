// Where the modifiers may stand, and what readonly forbids.
class OwnershipWords {
    static class Part {
        int n;
        Part next;
        String name;

        /*@ pure @*/ Part following() {
            return next;
        }

        void reset() {
            n = 0;
        }
    }

    static class Reader {
        /*@ readonly @*/ Part seen;
        Part kept;

        //@ requires part != null && part.next != null;
        String reads(/*@ readonly @*/ Part part) { // verdict: verified
            seen = part.following();
            return part.next.name;
        }

        //@ requires part != null && part.next != null;
        void writesThrough(/*@ readonly @*/ Part part) {
            part.next.n = 0; // expect: Ownership
        }

        //@ requires part != null;
        void calls(/*@ readonly @*/ Part part) {
            part.reset(); // expect: Ownership
        }

        void stores(/*@ readonly @*/ Part part, boolean wanted) {
            kept = wanted ? part : null; // expect: Ownership
        }

        Part returns() {
            Part copy = seen; // expect: Ownership
            return copy; // allow: Ownership
        }

        //@ requires captured > pivot && borrowed == expose;
        void wordsAsNames(int captured, int pivot, int borrowed, int expose) { // verdict: verified
        }
    }

    static class StaticField {
        static /*@ rep @*/ Part shared; // error: needs a receiver
    }

    static class ModelField {
        //@ model rep Part shown; // error: not allowed on a model field
    }

    static class Misplaced {
        /*@ rep @*/ Part part;
        java.util.List</*@ rep @*/ Part> parts; // caution: is not checked here

        static void noReceiver(/*@ peer @*/ Part part) { // error: needs a receiver
        }

        static Part noOwner() {
            return new /*@ rep @*/ Part(); // error: needs a receiver
        }

        void local() {
            /*@ captured @*/ Part mine = null; // error: it may stand on a parameter or a result
        }

        void primitive(/*@ rep @*/ int n) { // error: applies only to references
        }

        void both(/*@ rep peer @*/ Part part) { // error: cannot be combined
        }

        //@ requires other != null;
        void exposesNoOwner(Reader other) {
            //@ expose other; // error: but Reader does not
            {
            }
        }

        /*@ pure @*/ boolean takes(/*@ captured @*/ Part given) {
            return true;
        }

        //@ requires takes(part); // error: captures an argument
        void capturesInContract(Part part) {
        }
    }

    static class Watcher {
        Misplaced watched;
        //@ invariant watched != null ==> \consistent(watched); // error: An invariant cannot use \consistent
    }

    static class Base {
        void take(Part part) {
        }
    }

    static class Adds extends Base {
        void take(/*@ captured @*/ Part part) { // error: An override cannot add
        }
    }
}
