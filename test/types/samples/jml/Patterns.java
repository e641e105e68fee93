class Patterns {
    sealed interface Shape {}
    record Circle(int radius) implements Shape {}
    record Square(int side) implements Shape {}
    record Pair<T>(T first, T second) {}

    int covered(Shape shape) {
        return switch (shape) {
            case Circle c when c.radius() > 0 -> 1;
            case Circle(var radius) -> radius;
            case Square s -> s.side();
        };
    }

    int guarded(Shape shape) {
        return switch (shape) { // error: does not cover every value of Shape
            case Circle c when c.radius() > 0 -> 1;
            case Square s -> 2;
        };
    }

    int pairs(Pair<Shape> pair) {
        return switch (pair) {
            case Pair(Circle c, Shape any) -> c.radius();
            case Pair(Square s, Circle c) -> s.side();
            case Pair(Square s, Square(int side)) -> side;
        };
    }

    int gap(Pair<Shape> pair) {
        return switch (pair) { // error: does not cover
            case Pair(Circle c, Shape any) -> 1;
            case Pair(Square s, Circle c) -> 2;
        };
    }

    int statement(Object any) {
        switch (any) {
            case null -> { return 0; }
            case String text -> { return text.length(); }
            default -> { return 1; }
        }
    }

    void fallsThrough(Object any) {
        switch (any) {
            case Integer n: n++;
            case String text: break; // error: falls through
            default:
        }
    }

    boolean arity(Object any) {
        return any instanceof Circle(int a, int b); // error: Circle has 1 components, not 2
    }

    int outOfScope(Object any) {
        if (any instanceof String text) return 1;
        return text.length(); // error: Cannot find a variable named text
    }
}

class Dominated {
    int hidden(Object o) {
        return switch (o) {
            case CharSequence text when text.isEmpty() -> 0; // needs: jdk
            case String text -> 1;
            case CharSequence text -> 2;
            case StringBuilder text -> 3; // error: an earlier one takes all its values
            case Object other -> 4;
            default -> 5; // error: an earlier one takes all its values
        };
    }

    @Overide public String toString() { return ""; } // caution: Cannot find an annotation named Overide
}
