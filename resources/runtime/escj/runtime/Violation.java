package escj.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A check that failed. A place is {@code (at file line column text endLine)}, where an empty file is that of its unit. */
final class Violation {
    /** The JVM cuts a stack trace here. */
    static final int LONGEST_TRACE = 1024;
    private static final Set<String> PRINTED = ConcurrentHashMap.newKeySet();
    /** While a counterexample is run, violations go here instead. */
    static volatile Listener listener;

    interface Listener {
        void violated(Violation violation);

        /** No case of a call is known to apply, and one might. */
        void undecided(Call call);
    }

    final String kind;
    final String message;
    String file;
    int line;
    int endLine;
    final List<Node> associated = new ArrayList<>();
    /** Set where the fault is the caller's: the call that was being entered. */
    Call entering;
    /** The name of the routine that was being left. */
    Node leaving;
    private final Unit unit;
    private final List<String> values = new ArrayList<>();
    /** A line about the routine and its caller. */
    private String routine;
    private Throwable cause;

    Violation(String kind, String message, Node place, Node declaration) {
        this.kind = kind;
        this.message = message;
        unit = place.unit;
        file = fileOf(place);
        line = place.number(1);
        endLine = place.number(4);
        if (declaration != null) associated.add(declaration);
    }

    static String fileOf(Node place) {
        return place.text(0).isEmpty() ? place.unit.path : place.text(0);
    }

    Violation with(String name, String value) {
        values.add(name + " = " + value);
        return this;
    }

    Violation with(String text) {
        values.add(text);
        return this;
    }

    /** Moves it to the call, which is at fault. A call from unchecked code leaves it at the routine. */
    Violation onEntry(Call call) {
        entering = call;
        StackTraceElement element = call.routine.caller();
        String path = element == null ? null : unit.pathOf(element);
        if (path != null && !kind.equals("Undefined")) {
            file = path;
            line = endLine = element.getLineNumber();
        } else if (path == null && element != null) {
            routine = "Called from " + element.getClassName() + "." + element.getMethodName() + ", which has no checks";
        }
        return this;
    }

    /** Moves it to the statement that left the routine. */
    Violation onExit(Call call) {
        cause = call.thrown;
        leaving = call.routine.place;
        if (!kind.equals("Undefined")) line = endLine = call.exitLine();
        if (kind.equals("Undefined") || wasPrinted()) return this;
        Node name = call.routine.place;
        StackTraceElement element = call.routine.caller();
        String path = element == null ? null : unit.pathOf(element);
        routine = "In " + name.text(3) + " (" + fileOf(name) + ":" + name.number(1) + ")";
        if (path != null) routine += ", called from " + path + ":" + element.getLineNumber();
        return this;
    }

    private static boolean throwsErrors() {
        return "throw".equals(System.getProperty("escj.violations"));
    }

    static boolean wasPrinted(String kind, Node place, Node declaration) {
        return !PRINTED.isEmpty() && new Violation(kind, "", place, declaration).wasPrinted();
    }

    private boolean wasPrinted() {
        return listener == null && !throwsErrors() && PRINTED.contains(key());
    }

    String key() {
        StringBuilder key = new StringBuilder(kind).append(file).append(':').append(line);
        for (Node place : associated) key.append(fileOf(place)).append(place.number(1)).append(':').append(place.number(2));
        return key.toString();
    }

    void report() {
        if (unit.silences(kind, file, line)) return;
        for (Node place : associated) if (unit.silences(kind, fileOf(place), place.number(1))) return;
        if (listener != null) listener.violated(this);
        else if (throwsErrors()) throw toError();
        else if (PRINTED.add(key())) System.err.println(this);
    }

    AssertionError toError() {
        return new AssertionError(toString(), cause);
    }

    String valuesText() {
        return String.join(", ", values);
    }

    @Override
    public String toString() {
        List<String> lines = new ArrayList<>();
        lines.add(file + ":" + line + ": Violation: " + message + " (" + kind + ")");
        for (Node place : associated) {
            String position = "line " + place.number(1) + ", col " + place.number(2);
            lines.add("Associated declaration is \"" + fileOf(place) + "\", " + position + ":");
            lines.add("  " + place.text(3));
        }
        if (!values.isEmpty()) lines.add("Values: " + valuesText());
        if (routine != null) lines.add(routine);
        return String.join(System.lineSeparator(), lines);
    }
}
