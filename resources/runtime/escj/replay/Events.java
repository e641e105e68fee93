package escj.runtime;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;

/** Writes what happens in a replay as lines of JSON, each at once, since the JVM may be stopped at any time. */
final class Events {
    private static final int DEEPEST_STACK = 50;
    private static final int LONGEST_TEXT = 400;
    private final PrintStream out;

    Events(String file) throws IOException {
        out = new PrintStream(new FileOutputStream(file), true, "US-ASCII");
    }

    void violation(Violation violation, String time) {
        List<String> associated = new ArrayList<>();
        for (Node place : violation.associated) associated.add(line(place));
        write("violation", "kind", text(violation.kind), "message", text(violation.message),
            "values", text(violation.valuesText()), "place", line(violation.file, violation.line, violation.endLine),
            "associated", associated, "leaving", violation.leaving == null ? null : line(violation.leaving),
            "time", text(time), "stack", stack(new Throwable()));
    }

    void threw(Throwable thrown) {
        List<String> classes = new ArrayList<>();
        for (Class<?> each = thrown.getClass(); each != null; each = each.getSuperclass()) classes.add(text(each.getName()));
        StackTraceElement[] trace = thrown.getStackTrace();
        // The message of the program's own exception is computed by its code.
        String message = thrown.getClass().getClassLoader() == null ? String.valueOf(thrown.getMessage()) : "";
        // javac makes some of its null checks by calling requireNonNull.
        boolean isFromLibrary = trace.length > 0 && fileOf(trace[0]) == null
            && !trace[0].getMethodName().equals("requireNonNull");
        write("threw", "classes", classes, "message", text(message), "stack", stack(thrown), "isFromLibrary", isFromLibrary);
    }

    void observed(List<String> values) {
        List<String> texts = new ArrayList<>();
        for (String value : values) texts.add(text(value));
        write("observed", "values", texts);
    }

    void returned(String value) {
        write("returned", "value", text(value));
    }

    void refused(String reason) {
        write("refused", "reason", text(reason));
    }

    void stopped(String reason) {
        write("stopped", "reason", text(reason));
    }

    private void write(String event, Object... fields) {
        StringBuilder line = new StringBuilder("{\"event\":").append(text(event));
        for (int i = 0; i < fields.length; i += 2) {
            if (fields[i + 1] != null) line.append(",\"").append(fields[i]).append("\":").append(fields[i + 1]);
        }
        out.print(line.append("}\n"));
    }

    private static String fileOf(StackTraceElement element) {
        String name = element.getClassName();
        if (name.startsWith("escj.runtime.") || name.startsWith("java.") || name.startsWith("jdk.")) return null;
        Unit unit = Unit.named(name, Events.class.getClassLoader());
        return unit == null ? null : unit.path;
    }

    private static List<String> stack(Throwable thrown) {
        List<String> lines = new ArrayList<>();
        for (StackTraceElement element : thrown.getStackTrace()) {
            String file = lines.size() < DEEPEST_STACK ? fileOf(element) : null;
            if (file != null) lines.add(line(file, element.getLineNumber(), element.getLineNumber()));
        }
        return lines;
    }

    private static String line(Node place) {
        return line(Violation.fileOf(place), place.number(1), place.number(4));
    }

    private static String line(String file, int line, int endLine) {
        return "{\"file\":" + quoted(file) + ",\"line\":" + line + ",\"endLine\":" + endLine + "}";
    }

    private static String text(String text) {
        return quoted(text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text);
    }

    private static String quoted(String text) {
        StringBuilder result = new StringBuilder("\"");
        for (char each : text.toCharArray()) {
            if (each >= ' ' && each <= '~' && each != '"' && each != '\\') result.append(each);
            else result.append('\\').append('u').append(Integer.toHexString(0x10000 + each).substring(1));
        }
        return result.append('"').toString();
    }
}
