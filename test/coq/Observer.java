package escj.runtime;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Calls the methods of {@code Main} that its arguments name, as in {@code t0,1,2}, and prints each result and every violation. */
public final class Observer {
    public static void main(String[] calls) throws ReflectiveOperationException {
        List<String> kinds = new ArrayList<>();
        Violation.listener = new Violation.Listener() {
            @Override
            public void violated(Violation violation) {
                kinds.add(violation.kind);
            }

            @Override
            public void undecided(Call call) {}
        };
        for (String call : calls) {
            String[] parts = call.split(",");
            Method method = Class.forName("Main").getDeclaredMethod(parts[0], int.class, int.class);
            method.setAccessible(true);
            kinds.clear();
            String result;
            try {
                result = "Returns Num " + method.invoke(null, Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
            } catch (InvocationTargetException thrown) {
                result = "Throws " + thrown.getCause().getClass().getName();
            }
            System.out.println((result + " " + String.join(" ", kinds)).trim());
        }
    }
}
