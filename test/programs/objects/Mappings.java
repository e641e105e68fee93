// A method stands for a term only if its contract says just that.
//@ mapped_to \seq<int>;
final class Mappings {
    //@ ensures \result >= 0;
    //@ mapped_to this.size();
    native /*@ pure @*/ int length(); // verdict: no-body

    //@ requires 0 <= i && i < length();
    //@ mapped_to this.get(i);
    native /*@ pure @*/ int at(int i); // verdict: no-body

    //@ ensures length() == 0;
    //@ mapped_to \seq.<int>empty();
    /*@ pure @*/ Mappings(); // verdict: no-body

    //@ requires length() < 1000;
    //@ ensures \result != null && \result.length() == length() + 1 && \result.at(length()) == x;
    //@ ensures (\forall int i; 0 <= i && i < length(); \result.at(i) == at(i));
    //@ mapped_to this.add(x);
    native /*@ pure @*/ Mappings with(int x); // verdict: no-body

    //@ requires length() < 1000;
    //@ ensures \result != null && \result.length() == length() + 1;
    //@ mapped_to this.add(x); // expect: Mapping
    native /*@ pure @*/ Mappings saysTooLittle(int x);

    //@ ensures \result == length() - 1;
    //@ mapped_to this.size(); // expect: Mapping
    native /*@ pure @*/ int saysSomethingElse();

    //@ mapped_to this.get(0); // expect: Mapping
    native /*@ pure @*/ int mayBeUndefined();

    //@ requires other != null;
    //@ ensures \result <==> length() == other.length() && (\forall int i; 0 <= i && i < length(); at(i) == other.at(i));
    //@ mapped_to this == other;
    native /*@ pure @*/ boolean sameAs(Mappings other); // verdict: no-body

    static void builds() { // verdict: verified
        Mappings list = new Mappings().with(3).with(4);
        //@ assert list.length() == 2 && list.at(0) == 3 && list.with(5).at(2) == 5;
    }

    //@ requires length() == 0;
    void gainsNothing() {
        //@ assert saysTooLittle(3).at(0) == 3; // expect: Assert
    }
}

// A class with bodies.
//@ mapped_to \set<int>;
final class Interval {
    final int low;
    final int high;

    //@ ensures (\forall int y; has(y) <==> y == only);
    //@ mapped_to \set.<int>empty().add(only);
    /*@ pure @*/ Interval(int only) { // verdict: verified
        low = only;
        high = only;
    }

    //@ ensures \result <==> low <= x && x <= high;
    //@ mapped_to this.has(x);
    /*@ pure @*/ boolean has(int x) { // verdict: verified
        return low <= x && x <= high;
    }

    static void uses() { // verdict: verified
        Interval one = new Interval(1);
        boolean found = one.has(1);
        //@ assert found && !one.has(2);
    }
}

// Only the first of its kind defines the value.
//@ mapped_to \set<int>;
final class TwoObservers {
    //@ mapped_to this.has(x);
    /*@ pure @*/ boolean has(int x) {
        return true;
    }

    //@ mapped_to this.has(x); // expect: Mapping
    /*@ pure @*/ boolean contains(int x) {
        return false;
    }

    void compares() {
        //@ assert has(1) == contains(1); // expect: Assert
    }
}

//@ mapped_to \set<int>;
final class Mutable {
    int member;

    //@ mapped_to this.has(x);
    /*@ pure @*/ boolean has(int x) {
        return x == member; // expect: Accessible
    }
}

//@ mapped_to \set<int>; // expect: Mapping
final class SeenUnfinished {
    final int member;
    final boolean hadOne;

    SeenUnfinished() {
        hadOne = has(1);
        member = 1;
    }

    //@ mapped_to this.has(x);
    /*@ pure @*/ boolean has(int x) {
        return x == member;
    }
}

//@ mapped_to \seq<int>;
final class MayBeNegative {
    //@ mapped_to this.size(); // expect: Mapping
    native /*@ pure @*/ int length();

    //@ requires 0 <= i && i < length();
    //@ mapped_to this.get(i);
    native /*@ pure @*/ int at(int i);
}

//@ mapped_to \map<int, int>; // expect: Mapping
final class NoObserver {
    //@ mapped_to this.has(key);
    native /*@ pure @*/ boolean has(int key);
}

//@ mapped_to \set<int>;
final class NeverEmpty {
    //@ invariant has(0); // expect: Mapping

    /*@ pure @*/ NeverEmpty();

    //@ mapped_to this.has(x);
    native /*@ pure @*/ boolean has(int x);
}

//@ mapped_to \set<int>;
final class IllFormed {
    int count;

    //@ mapped_to this.has(x);
    native /*@ pure @*/ boolean has(int x);

    //@ mapped_to this.size(); // error: has no size
    native /*@ pure @*/ int size();

    //@ mapped_to count; // error: can use only this, the parameters
    native /*@ pure @*/ int counted();

    //@ mapped_to this.has(x); // error: needs a pure method
    native boolean notPure(int x);
}

//@ mapped_to \set<int>; // error: Only a final class
class Open {
}

// A box may be null, which no value could show.
//@ mapped_to \set<int>; // expect: Mapping
final class BoxedObserver {
    //@ mapped_to this.has(x);
    native /*@ pure @*/ Boolean has(int x); // allow: Mapping
}

//@ mapped_to \set<int>;
final class Clocked {
    //@ mapped_to this.has(x);
    /*@ pure @*/ boolean has(int x) {
        return System.nanoTime() > x;
    }

    void asksTwice() { // assumes: is not pure
        //@ assert has(0) == has(0);
    }
}

//@ mapped_to \set<int>;
final class Silenced {
    //@ mapped_to this.has(x);
    native /*@ pure @*/ boolean has(int x);

    //@ mapped_to this.has(x); nowarn Mapping;
    native /*@ pure @*/ boolean contains(int x);

    void compares() { // assumes: A Mapping check is silenced
        //@ assert has(1) == contains(1);
    }
}
