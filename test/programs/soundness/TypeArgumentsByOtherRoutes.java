import java.util.*;
import java.util.function.*;
import org.jspecify.annotations.NonNull;

// Null finds no way into a Box<@NonNull String> through a subclass, a lambda, a bound or a library.
public class TypeArgumentsByOtherRoutes {
    static class Box<T> {
        T content;

        Box(T first) {
            content = first;
        }

        T get() {
            return content;
        }

        void set(T next) {
            content = next;
        }
    }

    static class Empty extends Box<@NonNull String> {
        Empty() {
            super(null); // expect: NonNull
        }
    }

    static Box<@NonNull String> anonymous() {
        return new Box<>("") {
            String get() {
                return null; // expect: NonNullResult
            }
        };
    }

    static void field(@NonNull Box<@NonNull String> box, String maybe) {
        box.content = maybe; // expect: NonNull
    }

    static Consumer<String> reference(@NonNull Box<@NonNull String> box) {
        return box::set; // expect: NonNull
    }

    static Consumer<@NonNull String> strictReference(@NonNull Box<@NonNull String> box) { // verdict: verified
        return box::set;
    }

    static Box<String> arm(Box<@NonNull String> box, int which) {
        return switch (which) {
            case 0 -> box; // expect: NonNull
            default -> null;
        };
    }

    static void throughLibrary(@NonNull Box<@NonNull String> box) {
        Optional.of(box).ifPresent((same) -> same.set(null)); // expect: NonNull
    }

    static <B extends Box<String>> void clear(@NonNull B box) {
        box.set(null);
    }

    static void bound(@NonNull Box<@NonNull String> box) {
        clear(box); // expect: NonNull
    }

    record Shelf<T>(Box<T> box) {}

    static void pattern(Shelf<@NonNull String> shelf) {
        if (shelf instanceof Shelf(var box) && box != null) box.set(null); // expect: NonNull
    }

    static <T> Box<T> hollow() {
        return new Box<>(null);
    }

    static Box<@NonNull Object> later() {
        var box = hollow();
        return box; // expect: NonNull
    }
}
