//@ model import org.jmlspecs.models.*;
class ModelClasses {
    //@ ghost JMLObjectSequence history;
    //@ ghost JMLValueSet names;

    //@ requires history != null;
    void sequences(Object e) {
        //@ assert history.insertBack(e).last() == e && history.insertFront(e).trailer().equals(history);
        //@ assert history.insertBack(e).first() == e; // expect: Assert
    }

    //@ requires names != null && a != null && a.equals(b);
    void values(String a, String b) {
        //@ assert names.insert(a).has(b);
        //@ assert names.has(b); // expect: Assert
    }
}
