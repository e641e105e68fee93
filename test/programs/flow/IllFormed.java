class IllFormed {
    //@ determines n; // error: \by
    static void noInputs(int n) { } // verdict: error

    //@ determines \everything \by \itself; // error: A flow clause lists
    static void everything() { } // verdict: error

    //@ determines n \by \itself \new_objects n; // error: lists references
    static void newNumber(int n) { } // verdict: error

    //@ ensures \low; // error: only as an item
    static void asValue() { } // verdict: error

    //@ determines n \by \itself;
    static void onLoop(int n) { // verdict: error
        //@ determines n \by \nothing; // error: On a loop
        while (n > 0) n--;
    }

    /*@ low @*/ void noResult() { } // error: without a result // verdict: error

    void both(/*@ low high @*/ int n) { } // error: cannot be combined // verdict: error

    static class Plain { void take(int n) { } }
    static class Picky extends Plain {
        void take(/*@ low @*/ int n) { } // error: an override keeps its labels // verdict: error
    }

    static class Holder {
        /*@ low @*/ java.util.List<String> names; // caution: are high
    }
}
