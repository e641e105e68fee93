package escj.runtime;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;

/** Runs the {@code main} of a class for the IDE. The program has no input, and ends when the IDE closes its end of the pipe. */
public final class Launcher {
    private Launcher() {}

    public static void main(String[] args) throws Throwable {
        final InputStream pipe = System.in;
        System.setIn(new ByteArrayInputStream(new byte[0]));
        Thread watcher = new Thread(() -> haltAtEnd(pipe));
        watcher.setDaemon(true);
        watcher.start();
        Method main = Class.forName(args[0]).getDeclaredMethod("main", String[].class);
        main.setAccessible(true);
        try {
            main.invoke(null, (Object) new String[0]);
        } catch (InvocationTargetException failure) {
            throw withoutLauncher(failure.getCause());
        }
    }

    private static void haltAtEnd(InputStream pipe) {
        try {
            pipe.read();
        } catch (IOException broken) {
            // The IDE has gone, just as when the pipe ends.
        }
        Runtime.getRuntime().halt(1);
    }

    private static Throwable withoutLauncher(Throwable thrown) {
        StackTraceElement[] trace = thrown.getStackTrace();
        int end = trace.length;
        while (end > 0 && trace[end - 1].getClassName().matches("escj\\.runtime\\.Launcher|.*\\.reflect\\..*")) end--;
        thrown.setStackTrace(Arrays.copyOf(trace, end));
        return thrown;
    }
}
