// A frame is used halfway through methods, so its proof may rest on its own object's invariants and no others.
final class ReadFrameTraps {
    static boolean usesSpare;
    int main;
    int spare;
    //@ static invariant !usesSpare;
    //@ model int value; represents value = usesSpare ? spare : main;
    //@ accessible value : \locset(usesSpare, main); // expect: Accessible
    //@ model int wide; represents wide = usesSpare ? spare : main;
    //@ accessible wide : \locset(usesSpare, main, spare);

    void keepsValue() {
        usesSpare = true;
        spare = 0;
        //@ ghost int before = value;
        spare = 7;
        //@ assert value == before; // expect: Assert
        usesSpare = false;
    }
}

final class Source {
    boolean usesSpare;
    int main;
    int spare;
    //@ invariant !usesSpare;

    //@ accessible usesSpare, main;
    /*@ pure @*/ int get() { // verdict: verified
        return usesSpare ? spare : main;
    }
}

final class ThroughCall {
    final Source source = new Source();
    //@ model int value; represents value = source.get();
    //@ accessible value : \locset(source.usesSpare, source.main); // expect: Accessible
}

final class EndsWhileFlagged {
    static boolean isFlat = true;
    int rank;
    //@ static invariant isFlat;
    //@ model \bigint depth; represents depth = isFlat ? 0 : depth + 1; // allow: Termination
    //@ accessible depth : \everything \measured_by rank; // expect: Termination
}

// A static query can find an object whose final field is not yet set.
final class Latest {
    static Latest current;
    final int code;

    //@ accessible \singleton(current);
    static /*@ pure helper @*/ int look() {
        return current == null ? 0 : current.code;
    }

    Latest() {
        current = this;
        int before = look();
        code = 5;
        //@ assert look() == before; // expect: Assert
    }

    Latest(int given) { // verdict: verified
        int before = look();
        code = given;
        //@ assert look() == before;
    }
}

// The members of a group depend on the fields that lead to them.
final class GroupAsSet {
    //@ model Object state;
    Source part; //@ maps part.main \into state;
    //@ model \locset members; represents members = \locset(state);
    //@ accessible members : \empty; // expect: Accessible
}

// A set holds only objects that exist.
final class AllLocations {
    //@ ghost \locset all;

    //@ assignable \singleton(all);
    //@ ensures all == \locset(\everything);
    void takeAll() { // verdict: verified
        //@ set all = \locset(\everything);
    }

    void holdsLaterObject() {
        takeAll();
        int[] later = new int[1];
        //@ assert \subset(later[*], all); // expect: Assert
    }
}

final class GrowingSet {
    //@ model \locset all; represents all = \locset(\everything);
    //@ accessible all : \everything; // expect: Accessible
}

final class SetOfNewObject {
    int count;
    //@ model \locset area; represents area = \all_fields(new int[1]);
    //@ accessible area : \everything;

    void provesNothing() {
        //@ assert \disjoint(area, \singleton(count)); // allow: Assert
        //@ assert false; // expect: Assert
    }
}

// Without its frame, a definition may change with a new object.
final class Alone {
    //@ model boolean isAlone; represents isAlone = (\forall Alone other; other == this);
    //@ accessible isAlone : \empty; // expect: Accessible

    /*@ pure @*/ Alone() {
    }

    //@ requires isAlone;
    void staysAlone() {
        new Alone();
        //@ assert isAlone; // expect: Assert
    }
}

// Only a representation can leave the range of its field.
interface Sized {
    //@ model instance int size; accessible size : \everything;

    //@ requires any != null;
    static void fits(Sized any) { // verdict: verified
        //@ assert any.size <= Integer.MAX_VALUE;
    }

    //@ requires any != null;
    static void mayBeLargest(Sized any) {
        //@ assert any.size < Integer.MAX_VALUE; // expect: Assert
    }
}
