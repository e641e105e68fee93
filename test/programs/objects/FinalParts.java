// Setting a final field leaves alone what is known of the parts that were made before it.
final class FinalParts {
    final /*@ non_null @*/ Slot first = new Slot();
    final /*@ non_null @*/ Slot second = new Slot();
    //@ accessible \inv : first.footprint, second.footprint;
    //@ invariant first.\inv && second.\inv && \disjoint(first.footprint, second.footprint);

    FinalParts() { // verdict: verified
    }
}

interface Framed {
    //@ model instance \locset footprint;
    //@ accessible footprint : footprint;
    //@ accessible \inv : footprint;
}

final class Slot implements Framed {
    private int value;
    //@ private represents footprint = \singleton(value);

    //@ assignable \nothing;
    //@ ensures \fresh(footprint);
    Slot() { // verdict: verified
    }
}

final class OwnFinalField {
    final int code;
    //@ model int shown; represents shown = code; accessible shown : \empty;

    OwnFinalField() {
        //@ ghost int before = shown;
        code = 5;
        //@ assert shown == before; // expect: Assert
    }
}

final class Tag {
    //@ model int shown; represents shown = owner instanceof Tagged ? ((Tagged) owner).code : 0;
    //@ accessible shown : \singleton(owner);
}

final class Tagged {
    final int code;

    Tagged() {
        Tag tag = new Tag();
        //@ set tag.owner = this;
        //@ ghost int before = tag.shown;
        code = 5;
        //@ assert tag.shown == before; // expect: Assert
    }
}
