import java.lang.reflect.*;
import java.util.*;
import java.util.function.Supplier;

/** A function of any interface. It has no effect, but notes whether it was ever passed null. */
class Probe implements InvocationHandler {
    final boolean givesNoNull;
    boolean getsNoNull = true;
    private final Supplier<Object> results;

    private Probe(boolean givesNoNull, Supplier<Object> results) {
        this.givesNoNull = givesNoNull;
        this.results = results;
    }

    static Object create(Class<?> type, boolean givesNoNull, Supplier<Object> results) {
        return Proxy.newProxyInstance(Probe.class.getClassLoader(), new Class<?>[] {type}, new Probe(givesNoNull, results));
    }

    /** Null for any other object. */
    static Probe behind(Object object) {
        return Proxy.isProxyClass(object.getClass()) ? (Probe) Proxy.getInvocationHandler(object) : null;
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] args) throws Throwable {
        if (method.isDefault()) return InvocationHandler.invokeDefault(proxy, method, args);
        if (method.getDeclaringClass() == Object.class) return method.invoke(this, args);
        if (args != null && Arrays.asList(args).contains(null)) getsNoNull = false;
        if (method.getName().equals("compare")) return args[0].toString().compareTo(args[1].toString());
        if (method.getReturnType() == boolean.class) return Arrays.hashCode(args) % 2 == 0;
        if (method.getReturnType() == int.class) return Arrays.hashCode(args);
        return givesNoNull ? results.get() : null;
    }
}
