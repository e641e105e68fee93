import java.io.*;

class Flow {
    final int size;
    static class Limits { static final int MOST; } // error: The final field MOST may be left without a value

    Flow() {
        size = 1;
    }

    Flow(boolean b) {
        if (b) size = 1;
    } // error: The final field size may be left without a value

    Flow(int n) {
        this();
        size = n; // error: size is final, and may already have a value
    }

    int missingReturn(int n) {
        if (n > 0) return 1;
    } // error: can end without returning a value of type int

    int endless(int n) {
        while (true) if (n++ > 9) return n;
    }

    int broken(int n) {
        while (true) if (n++ > 9) break;
    } // error: can end without returning

    int unassigned(boolean b, int n) {
        int x, y, z, w, v;
        if (b) x = 1;
        if (b && (y = n) > 0) n = y;
        switch (n) { case 1: z = 1; break; default: z = 2; }
        try { w = n / z; } catch (RuntimeException e) { n = 0; }
        try { n++; } finally { v = 1; }
        n = x; // error: x may be used before it has a value
        n = w; // error: w may be used before it has a value
        return z + v;
    }

    void finals(int n) {
        final int once;
        if (n > 0) once = 1; else once = 2;
        final int looped;
        while (n-- > 0) looped = n; // error: the loop may assign it again
        while (n-- > 0) { final int fresh; fresh = n; }
    }

    void unreachable() {
        if (false) return;
        return;
        finals(0); // error: can never be reached
    }

    void captures(int stable, int changing) {
        changing++;
        Runnable fine = () -> finals(stable);
        Runnable wrong = () -> finals(changing); // error: changing changes
    }

    void exceptions(Reader reader) {
        reader.read(); // error: The checked exception IOException must be caught
        try { reader.read(); } catch (IOException e) {}
        try (Reader copy = reader) {} // error: IOException must be caught
        try { reader.read(); } catch (Exception e) { throw new IllegalStateException(e); }
    }

    void rethrows(Reader reader) throws IOException {
        try { reader.read(); } catch (Exception e) { throw e; }
        Runnable task = () -> reader.read(); // error: inside the lambda
    }
}
