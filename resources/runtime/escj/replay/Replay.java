package escj.runtime;

import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.HashSet;
import java.util.Set;

/** Runs the trials of one counterexample under the checks: {@code Replay TRIALS EVENTS SECONDS}. */
public final class Replay implements Violation.Listener, Runnable {
    private final Trial trial;
    private final Events events;
    private final Set<String> seen = new HashSet<>();
    /** Null while the input is built. */
    private volatile String time;
    private String refusal;

    /** Ends a call whose input is not allowed. */
    private static final class Refused extends Error {
        private static final long serialVersionUID = 1;
    }

    private Replay(Trial trial, Events events) {
        this.trial = trial;
        this.events = events;
    }

    public static void main(String[] args) throws Exception {
        // A decoder would replace half of a surrogate pair.
        byte[] bytes = Files.readAllBytes(Paths.get(args[0]));
        String text = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer().toString();
        Events events = new Events(args[1]);
        for (Object trial : Node.read(null, text, new int[] {0}).parts) {
            Replay replay = new Replay(new Trial((Node) trial), events);
            Violation.listener = replay;
            Thread thread = new Thread(replay);
            thread.start();
            thread.join(1000L * Integer.parseInt(args[2]));
            if (!thread.isAlive()) continue;
            Violation.listener = null;
            events.stopped("did not end within " + args[2] + " s");
            break;
        }
        // No thread or shutdown hook of the program's may keep the JVM.
        Runtime.getRuntime().halt(0);
    }

    @Override
    public void run() {
        try {
            trial.build();
            for (Object object : trial.objects.values()) if (refusal == null) refusal = unmetInvariant(object);
        } catch (ReflectiveOperationException | RuntimeException | Error failure) {
            refusal = "Building the input threw " + causeOf(failure).getClass().getSimpleName() + ".";
        }
        if (refusal != null) events.refused(refusal);
        else call();
    }

    private void call() {
        Object result = null;
        Throwable thrown = null;
        try {
            if (trial.isObserved()) events.observed(trial.observe(false, null));
            time = "during";
            result = trial.call();
        } catch (InvocationTargetException | ExceptionInInitializerError failure) {
            thrown = failure.getCause();
        } catch (ReflectiveOperationException | RuntimeException | Error failure) {
            refusal = "The call could not be made: " + failure.getClass().getSimpleName() + ".";
        }
        if (refusal != null) events.refused(refusal);
        else if (thrown instanceof OutOfMemoryError) events.stopped("ran out of memory");
        else {
            // A proof is about the invariants of all objects, and a call checks only its receiver's.
            time = "after";
            Invariants.check(trial.objects.values().toArray());
            if (trial.isObserved()) events.observed(trial.observe(true, result));
            if (thrown != null) events.threw(thrown);
            else events.returned(result == null || trial.isInitializer() ? "" : Display.of(result));
        }
    }

    private static Throwable causeOf(Throwable failure) {
        return failure.getCause() == null ? failure : failure.getCause();
    }

    /** An input counts only if each invariant is seen to hold. */
    private static String unmetInvariant(Object object) {
        ClassClauses clauses = ClassClauses.of(object.getClass());
        for (Node invariant : clauses.invariants) {
            int truth = Clauses.truth(invariant, new Scope(object, clauses.slots), Strand.current());
            if (truth == Clauses.TRUE) continue;
            String verb = truth == Clauses.UNDECIDED
                ? "It cannot be checked that the input meets"
                : "The input could not be made to meet";
            return verb + " the invariant at " + Violation.fileOf(invariant.node(2)) + ":" + invariant.node(2).number(1) + ".";
        }
        return null;
    }

    /** Whether a call was made by the trial itself, and not by the program. */
    private static boolean isOutermost(Call call) {
        StackTraceElement caller = call.routine.caller();
        return caller == null || caller.getClassName().startsWith("escj.runtime.");
    }

    @Override
    public void violated(Violation violation) {
        if (time == null) return;
        boolean isOnEntry = violation.entering != null && isOutermost(violation.entering);
        synchronized (seen) {
            if (seen.add(violation.key())) events.violation(violation, isOnEntry ? "entry" : time);
        }
        if (isOnEntry && !violation.kind.equals("Undefined")) {
            refuse("The input could not be made to meet the contract. " + violation.message + ".");
        }
    }

    @Override
    public void undecided(Call call) {
        if (time != null && isOutermost(call)) refuse("It cannot be checked that the input meets the precondition.");
    }

    private void refuse(String reason) {
        refusal = reason;
        throw new Refused();
    }
}
