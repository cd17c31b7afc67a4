package fixlab.kernel.internal.jupyter;

import fixlab.kernel.internal.display.Rendering;
import fixlab.kernel.internal.magic.KernelHost;
import java.util.Map;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.jspecify.annotations.Nullable;

/**
 * Adds the magics to JJava, which finds and starts this class when fixlab's jar joins its class
 * path.
 */
public final class JJavaExtension implements Extension {
  @Override
  public void install(BaseKernel kernel) {
    for (Class<?> type : Rendering.TYPES) {
      kernel
          .getRenderer()
          .createRegistration(type)
          .preferring(
              MIMEType.TEXT_HTML, MIMEType.IMAGE_SVG, MIMEType.IMAGE_PNG, MIMEType.TEXT_PLAIN)
          .register(
              (value, context) ->
                  Rendering.of(value)
                      .forEach(
                          (mime, content) ->
                              context.renderIfRequested(MIMEType.parse(mime), () -> content)));
    }
    // Newer versions show a line magic's value themselves, and older ones drop it.
    kernel
        .getMagicsRegistry()
        .registerLineMagic(GuestMagics.NAME, (host, words) -> GuestMagics.NAME);
    boolean showsValues = GuestMagics.NAME.equals(kernel.evalRaw("%" + GuestMagics.NAME));
    GuestMagics guest = new GuestMagics(new JJavaHost(kernel), showsValues);
    kernel
        .getMagicsRegistry()
        .registerLineMagic(GuestMagics.NAME, (host, words) -> guest.line(words))
        .registerCellMagic(GuestMagics.NAME, (host, words, body) -> guest.cell(words, body));
  }

  private record JJavaHost(BaseKernel kernel) implements KernelHost {
    @Override
    public void display(Map<String, String> output, @Nullable String id) {
      kernel.display(data(output, id));
    }

    @Override
    public void update(Map<String, String> output, String id) {
      kernel.getIO().display.updateDisplay(data(output, id));
    }

    @Override
    public @Nullable Object evaluate(String code) {
      return kernel.evalRaw(code);
    }

    private static DisplayData data(Map<String, String> output, @Nullable String id) {
      DisplayData data = new DisplayData();
      // By name: what these methods return differs between JJava's versions.
      try {
        for (Map.Entry<String, String> form : output.entrySet()) {
          DisplayData.class
              .getMethod("putData", String.class, Object.class)
              .invoke(data, form.getKey(), form.getValue());
        }
        if (id != null) {
          DisplayData.class.getMethod("setDisplayId", String.class).invoke(data, id);
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("fixlab does not know this version of JJava", e);
      }
      return data;
    }
  }
}
