package fixlab.dsl.internal.trace;

import fixlab.fixcore.Fix412;
import fixlab.fixcore.Fix88;
import fixlab.fixcore.Fixed;
import groovy.lang.DelegatingMetaClass;
import groovy.lang.GroovySystem;
import groovy.lang.MetaClass;
import groovy.lang.MetaClassRegistry;
import java.util.List;

/**
 * Makes the arithmetic of {@code Fix88}, {@code Fix412} and {@code Fixed} part of a running trace.
 * Without it, {@code avr { a * b }} on two such values would multiply in Java and time the loading
 * of a constant.
 */
final class TracingMetaClass extends DelegatingMetaClass {
  private TracingMetaClass(MetaClass plain) {
    super(plain);
  }

  static synchronized void install() {
    MetaClassRegistry registry = GroovySystem.getMetaClassRegistry();
    for (Class<?> type : List.of(Fix88.class, Fix412.class, Fixed.class)) {
      MetaClass current = registry.getMetaClass(type);
      if (!(current instanceof TracingMetaClass)) {
        registry.setMetaClass(type, new TracingMetaClass(current));
      }
    }
  }

  @Override
  public Object invokeMethod(Object self, String name, Object[] arguments) {
    return Trace.current()
        .flatMap(trace -> OperatorMethods.find(name, arguments.length))
        .map(method -> method.apply(self, arguments))
        .orElseGet(() -> super.invokeMethod(self, name, arguments));
  }
}
