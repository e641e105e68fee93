// A modifier counts however it is spelt.
class EscapedMark {
    /*@ r\u0065p @*/ int[] cells = new int[1];

    void isNull() {
        //@ assert cells == null; // expect: Assert
    }

    void isOwned() { // verdict: verified
        //@ assert cells == null || \owner(cells) == this;
    }
}
