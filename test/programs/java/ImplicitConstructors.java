// options: --code-math java
class ImplicitConstructors {
    static int next;

    static class Ticket { int id = next++; }
    static class Plain { int size = 3; }

    static class Framed {
        //@ assignable \nothing;
        Framed() { }
    }

    static class Counted extends Framed { int id = next++; }

    static Object anonymous() { return new Object() { int id = next++; }; }

    //@ assignable \nothing;
    static Object harmless() { return next > 0 ? new Plain() : new Framed() { int size = 3; }; }

    //@ assignable next;
    static Object allowed() { return new Ticket(); }

    //@ assignable \nothing;
    static Object notAllowed() { return new Counted(); } // expect: Modifies

    static void effectIsSeen() {
        next = 0;
        new Object() { int id = next++; };
        //@ assert next == 0; // expect: Assert
    }

    static class Shape {
        //@ ensures \result >= 0;
        int sides() { return 0; }
    }

    static class Round extends Shape { }

    static class Broken extends Shape {
        int sides() { return -1; } // expect: Post
    }

    //@ requires shape != null;
    //@ ensures \result >= 0;
    static int anyShape(Shape shape) { return shape.sides(); } // assumes: Broken.sides(), which is not verified
}
