// Record patterns, pattern switches and guards, in code and in specifications.
public class Patterns {
    sealed interface Shape permits Circle, Box { }
    record Circle(int radius) implements Shape { }
    record Box(int width, Shape inner) implements Shape { }

    int visits;

    //@ requires shape instanceof Box(int width, Circle(int radius)) ==> radius <= width; // violates: Pre
    //@ assignable \nothing; // violates: Modifies
    //@ ensures \result >= 0;
    int size(Shape shape) {
        return switch (shape) {
            case null -> 0;
            case Circle(int radius) when radius > 9 -> visits++;
            case Circle circle -> circle.radius();
            case Box(int width, Shape inner) -> {
                //@ assert width > 0 && inner != null; // violates: Assert
                yield width * 65536 * 65536 + size(inner); // violates: Overflow
            }
        };
    }

    public static void main(String[] args) throws InterruptedException {
        Patterns it = new Patterns();
        var text = """
            // No comment, and /*@ assert false; @*/ no annotation.
            """;
        System.out.println(it.size(new Box(0, new Circle(1))) + " " + it.size(new Box(1, null)) + text);
        Thread.ofVirtual().start(() -> System.out.println(it.size(new Circle(10)))).join();
    }
}
