package escj.runtime;

import java.util.ArrayList;
import java.util.List;

/** One run of a body that has a contract or JML statements. The inserted code calls its public methods. */
public final class Call extends Scope {
    final Routine routine;
    final Strand strand = Strand.current();
    /** False inside a specification, where only ghost state is kept. */
    final boolean isChecked = !strand.busy;
    private final Frame below = strand.top;
    private final Call measuredBelow = strand.measured;
    /** The cases whose preconditions held, at their own positions. */
    private Case[] binding;
    private boolean isRejected;
    private Invariants invariants;
    private Object measure;
    private int returnLine;

    Call(Routine routine, Object self, Object[] arguments) {
        super(self, routine.slots);
        this.routine = routine;
        if (arguments != null) for (int i = 0; i < arguments.length; i++) slots[routine.parameters[i]] = arguments[i];
        Case plain = routine.plainCase;
        if (plain == null || !isChecked) enter();
        else {
            binding = routine.cases;
            strand.top = new Frame(plain.frame, plain.locations, this);
        }
    }

    void bind(Node targets, Object[] values) {
        for (int i = 0; i < targets.parts.length; i++) slots[targets.number(i)] = values[i];
    }

    private void enter() {
        if (self != null && routine.finishes != null) strand.setUnderConstruction(self, true);
        if (isChecked) checkEntry();
        Olds.capture(routine.captures, this, strand);
        if (!isChecked) return;
        stamp = strand.clock;
        if (binding != null) {
            for (Case each : binding) if (each != null && each.measure != null) checkMeasure(each.measure);
            for (Case each : binding) {
                if (each != null && each.frame != null) strand.top = new Frame(each.frame, each.locations, this);
            }
        }
        if (measure != null) strand.measured = this;
        if (routine.usesFresh && strand.top == null) strand.top = new Frame(null, null, this);
    }

    private void checkEntry() {
        for (Node demand : routine.demands) {
            if (!Clauses.isBroken(demand, this, strand)) continue;
            isRejected = true;
            Clauses.violation(demand, this, strand, routine.place).onEntry(this).report();
        }
        if (routine.invariantsOf != null) invariants = new Invariants(this);
        if (!isRejected && routine.cases.length > 0) chooseCases();
    }

    private void chooseCases() {
        Case[] cases = routine.cases;
        binding = new Case[cases.length];
        boolean holds = false;
        boolean mayHold = false;
        for (int i = 0; i < cases.length; i++) {
            Node unmet = firstUnmet(cases[i]);
            int truth = unmet == null ? Clauses.TRUE : Clauses.truth(unmet, this, strand);
            if (truth == Clauses.TRUE) binding[i] = cases[i];
            if (truth == Clauses.UNDEFINED) Clauses.violation(unmet, this, strand, null).onEntry(this).report();
            holds |= truth == Clauses.TRUE && !cases[i].isClaim;
            mayHold |= truth != Clauses.FALSE && !cases[i].isClaim;
        }
        if (mayHold && !holds && Violation.listener != null) Violation.listener.undecided(this);
        if (mayHold) return;
        isRejected = true;
        binding = null;
        List<Node> unmet = new ArrayList<>();
        for (Case each : cases) {
            Node clause = each.isClaim ? null : firstUnmet(each);
            if (clause != null) unmet.add(clause);
        }
        if (unmet.isEmpty()) return;
        Violation violation = Clauses.violation(unmet.remove(0), this, strand, routine.place);
        for (Node other : unmet) violation.associated.add(other.node(2));
        violation.onEntry(this).report();
    }

    /** The first precondition of a case that is not true. One that is false wins over one that is undecided. */
    private Node firstUnmet(Case one) {
        Node undecided = null;
        for (Node step : one.steps) {
            int truth = Clauses.truth(step, this, strand);
            if (truth == Clauses.FALSE) return step;
            if (truth == Clauses.UNDEFINED) return undecided == null ? step : undecided;
            if (truth == Clauses.UNDECIDED && undecided == null) undecided = step;
        }
        return undecided;
    }

    /** {@code (measure place value)} */
    private void checkMeasure(Node clause) {
        Object value = Clauses.attempt(clause.node(1), this, strand);
        if (value instanceof Clauses.Failure) return;
        measure = value;
        Call outer = measuredBelow;
        if (outer == null || outer.routine != routine) return;
        if (Arithmetic.compare(value, outer.measure) < 0 && Arithmetic.compare(outer.measure, 0L) >= 0) return;
        new Violation("Termination", "The measure is negative or does not decrease", routine.place, clause.node(0))
            .with("before", Display.of(outer.measure)).with("now", Display.of(value)).onEntry(this).report();
    }

    /** The constructor's {@code super(...)} or {@code this(...)} has returned. */
    public void begin(Object object) {
        self = object;
        if (routine.finishes != null) strand.setUnderConstruction(object, true);
    }

    boolean isInPrologue() {
        return routine.isConstructor && self == null;
    }

    boolean constructs(Object object) {
        return routine.isConstructor && self == object;
    }

    public void returnAt(int line) {
        returnLine = line;
    }

    /** For a lambda, whose result type may have no name. */
    public <T> T returning(T value) {
        result = value;
        return value;
    }

    public void threw(Throwable exception) {
        thrown = exception;
    }

    public void exit(Object value) {
        result = value;
        exit();
    }

    public void exit() {
        if (routine.plainCase != null && thrown == null) strand.closeTo(below);
        else leave();
    }

    private void leave() {
        try {
            if (routine.finishes != null && self.getClass() == Reflection.type(routine.finishes)) {
                strand.setUnderConstruction(self, false);
            }
            // An error is a failure of the machine or of a check, of which no contract speaks.
            if (isChecked && !(thrown instanceof Error)) checkExit();
        } finally {
            strand.measured = measuredBelow;
            strand.closeTo(below);
        }
    }

    private void checkExit() {
        if (binding != null) for (Case each : binding) if (each != null) checkCase(each);
        if (thrown == null && !isRejected) for (Node clause : routine.results) checkOnExit(clause, this);
        if (routine.isConstructor && thrown != null) return;
        if (invariants != null) invariants.checkOnExit(this);
        if (routine.constraints.length > 0 && !isRejected && (self == null || !strand.isUnderConstruction(self))) {
            for (Node clause : routine.constraints) checkOnExit(clause, this);
        }
    }

    private void checkCase(Case one) {
        boolean isForbidden = thrown != null && one.allowed != null && Clauses.isBroken(one.allowed, this, strand);
        if (isForbidden) checkOnExit(one.allowed, this);
        else for (Node clause : thrown == null ? one.promises : one.signals) checkOnExit(clause, this);
    }

    void checkOnExit(Node clause, Scope scope) {
        if (!Clauses.isBroken(clause, scope, strand)) return;
        Clauses.violation(clause, scope, strand, routine.place).onExit(this).report();
    }

    int exitLine() {
        if (thrown == null) return returnLine > 0 ? returnLine : routine.lastLine;
        for (StackTraceElement element : thrown.getStackTrace()) if (routine.contains(element)) return element.getLineNumber();
        return routine.place.number(1);
    }

    /** Runs the JML statement at a site, with the present values of the locals that it names. */
    public void run(int site, Object[] locals) {
        Node statement = routine.place.unit.node(site);
        bind(statement.node(0), locals);
        switch (statement.operator) {
            case "assert":
                if (isChecked) for (Node each : statement.list(1)) Clauses.check(each, this, strand, null);
                break;
            case "label":
                Olds.capture(statement.list(1), this, strand);
                break;
            default:
                Ghosts.run(statement, this, strand);
        }
    }

    /** Starts a loop that has clauses. */
    public Loop loop(int site) {
        return new Loop(routine.place.unit.node(site), this);
    }
}
