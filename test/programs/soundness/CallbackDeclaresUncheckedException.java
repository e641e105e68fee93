import java.util.Optional;
import java.util.function.Consumer;

// The exception of the consumer passes through ifPresent and out of greet, which declares none.
public class CallbackDeclaresUncheckedException {
    static class Refuser implements Consumer<String> {
        public void accept(String name) throws IllegalStateException {
            throw new IllegalStateException();
        }
    }

    static void greet() {
        Optional.of("guest").ifPresent(new Refuser()); // expect: Exception
    }

    public static void main(String[] args) {
        greet();
    }
}
