// An invariant may speak of all that an object owns.
class OwnedQueue {
    static final class Node {
        int value;
        /*@ peer @*/ Node next;

        //@ ensures value == given && next == null;
        /*@ pure @*/ Node(int given) { // verdict: verified
            value = given;
        }
    }

    /*@ rep @*/ Node head;
    //@ invariant (\forall Node each; \owner(each) == this; each.value >= 0);

    OwnedQueue() { // verdict: verified
    }

    //@ requires head != null;
    void spoil() {
        head.value = -1;
    } // expect: Invariant

    //@ requires head != null;
    //@ ensures \result >= 0;
    int pop() { // verdict: verified
        Node first = head;
        head = first.next;
        return first.value;
    }
}
