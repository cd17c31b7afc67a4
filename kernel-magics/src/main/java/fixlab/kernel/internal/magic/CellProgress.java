package fixlab.kernel.internal.magic;

import fixlab.avrsim.error.Wording;
import fixlab.engine.run.Progress;
import fixlab.kernel.internal.display.Rendering;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;

/** A progress bar in a cell, for a run that turns out to be long. It goes when the run ends. */
final class CellProgress implements Progress {
  private static final Duration PATIENCE = Duration.ofMillis(400);

  private final KernelHost host;
  private final String id = UUID.randomUUID().toString();
  private final Instant start = Instant.now();
  private Instant drawn = start;

  CellProgress(KernelHost host) {
    this.host = host;
  }

  @Override
  public void update(long done, long total) {
    Instant now = Instant.now();
    if (Duration.between(drawn, now).compareTo(PATIENCE) < 0) {
      return;
    }
    if (done == 0) {
      return;
    }
    long percent = 100 * done / total;
    long left =
        (long) (Duration.between(start, now).toMillis() / 1000.0 * (total - done) / done) + 1;
    String text = percent + "% done, about " + Wording.count(left) + " s left";
    Map<String, String> bar =
        Map.of(
            Rendering.TEXT,
            text,
            Rendering.HTML,
            "<progress max=\"100\" value=\"" + percent + "\"></progress> " + text);
    if (drawn.equals(start)) {
      host.display(bar, id);
    } else {
      host.update(bar, id);
    }
    drawn = now;
  }

  @Override
  public void end() {
    if (!drawn.equals(start)) {
      host.update(Map.of(Rendering.TEXT, ""), id);
    }
  }
}
