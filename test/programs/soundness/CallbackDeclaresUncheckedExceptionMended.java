import java.util.Optional;
import java.util.function.Consumer;

// The corrected twin of CallbackDeclaresUncheckedException.java.
public class CallbackDeclaresUncheckedExceptionMended {
    static class Refuser implements Consumer<String> {
        public void accept(String name) throws IllegalStateException {
            throw new IllegalStateException();
        }
    }

    static void greet() throws IllegalStateException {
        Optional.of("guest").ifPresent(new Refuser());
    }

    public static void main(String[] args) throws IllegalStateException {
        greet();
    }
}
