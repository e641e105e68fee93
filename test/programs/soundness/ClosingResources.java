import java.io.IOException;
import java.io.Reader;

class ClosingResources {
    static class Lock implements AutoCloseable {
        public void close() {}
    }

    static void guarded() { // verdict: verified
        try (Lock lock = new Lock()) {}
    }

    // The caller above counts on this.
    static class JammedLock extends Lock {
        public void close() {
            throw new IllegalStateException(); // expect: Exception
        }
    }

    static class Channel implements AutoCloseable {
        /*@ non_null @*/ IOException failure = new IOException();

        public void close() throws IOException {
            fail();
        }

        private void fail() throws IOException {
            throw failure;
        }
    }

    // An exception cannot suppress itself.
    static void send(/*@ non_null @*/ Channel channel) { // expect: Exception
        try (channel) {
            throw channel.failure;
        } catch (IOException handled) {
        }
    }

    static void sendGuarded(/*@ non_null @*/ Channel channel) { // verdict: verified
        try (channel) {
            throw channel.failure;
        } catch (IOException | IllegalArgumentException handled) {
        }
    }

    static class Pipe implements AutoCloseable {
        public void close() throws IOException {
            throw new IOException();
        }
    }

    static void sendAnew(/*@ non_null @*/ IOException failure) { // verdict: verified
        try (Pipe pipe = new Pipe()) {
            throw failure;
        } catch (IOException handled) {
        }
    }

    static void library(Reader reader) throws IOException { // assumes: the very exception
        try (reader) {
            throw new IOException();
        }
    }
}
