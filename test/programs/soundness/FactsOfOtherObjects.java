// What holds of a field, an enclosing instance or a captured variable says nothing of an object that has none.
public class FactsOfOtherObjects {
    static class Ticket {
        static int issued;
        final int number;
        //@ invariant 0 <= number && number < issued;

        //@ requires 0 <= n && n < issued;
        Ticket(int n) {
            number = n;
        }

        class Stub {
            //@ ensures \result == number;
            /*@ pure @*/ int read() {
                return number;
            }
        }
    }

    static class Holder {
        final /*@ non_null @*/ Ticket ticket;

        Holder(/*@ non_null @*/ Ticket given) {
            ticket = given;
        }
    }

    //@ requires thing != null;
    static int share(Object thing) {
        int number = thing instanceof Holder holder ? holder.ticket.number : 0;
        return number / Ticket.issued; // expect: ZeroDiv
    }

    static int shareOfHolder(Object thing) { // verdict: verified
        return thing instanceof Holder holder ? holder.ticket.number / Ticket.issued : 0;
    }

    //@ requires thing != null;
    //@ requires thing instanceof Ticket.Stub ==> ((Ticket.Stub) thing).read() >= 0;
    static int shareByStub(Object thing) {
        return 1 / Ticket.issued; // expect: ZeroDiv
    }

    //@ requires stub != null && stub.read() >= 0;
    static int shareOfStub(Ticket.Stub stub) { // verdict: verified
        return 1 / Ticket.issued;
    }

    static void captures() {
        String label = "label";
        class Tag {
            //@ ensures \result == label;
            /*@ pure @*/ String text() { // verdict: verified
                return label;
            }

            //@ requires (\forall Tag t; t != null; t.text() != other);
            int share(String other, int n) {
                return 1 / n; // expect: ZeroDiv
            }
        }
    }
}
